-- | The system's calls on paths. Each is given the name of the operation for its 'IOError'.
module Naira.Internal.FileSystem
  ( Change (..), change, Query (..), query, Status (..), status, isDirectory, isLink
  ) where

import Naira.Internal.Bits ((.&.))
import Naira.Internal.IOError
import Naira.Internal.Types (tagOf)

-- | What can be done to a path, in the order of the runtime's @path_change@.
data Change
  = MakeDirectory | RemoveDirectory | RemoveFile | Enter
  | Rename | Link | Copy
    -- ^ These take a second path.
  | SetMode | SetAccessed | SetModified | CheckAccess
    -- ^ These take a number: a mode, or nanoseconds since 1970.

-- | What names can be asked for, in the order of the runtime's @path_query@.
data Query = Entries | LinkTarget | Canonical

type Outcome a = IO (Either (IOErrorType, String) a)

foreign import prim "path_change" pathChange :: Int -> FilePath -> FilePath -> Int -> Outcome ()
foreign import prim "path_query" pathQuery :: Int -> FilePath -> Outcome [FilePath]
foreign import prim "path_status" pathStatus :: Int -> FilePath -> Outcome [Int]

orThrow :: String -> FilePath -> Outcome a -> IO a
orThrow operation path call =
  call >>= either (\(kind, why) -> ioError (IOError Nothing kind operation why (Just path))) return

-- | Changes the file system.
change :: String -> Change -> FilePath -> FilePath -> Int -> IO ()
change operation what path other = orThrow operation path . pathChange (tagOf what) path other

-- | Asks for names.
query :: String -> Query -> FilePath -> IO [FilePath]
query operation what path = orThrow operation path (pathQuery (tagOf what) path)

-- | The kind and permissions of a file, its bytes, and two times in nanoseconds since 1970.
data Status = Status { mode :: Int, size, accessed, modified :: Integer }

-- | The status of a path, or if the condition holds of what it links to.
status :: String -> Bool -> FilePath -> IO Status
status operation following path = do
  [bits, bytes, readAt, readPart, writtenAt, writtenPart] <-
    orThrow operation path (pathStatus (fromEnum following) path)
  return (Status bits (toInteger bytes) (time readAt readPart) (time writtenAt writtenPart))
  where time seconds part = toInteger seconds * 1000000000 + toInteger part

-- | Tests of the kind.
isDirectory, isLink :: Status -> Bool
isDirectory file = mode file .&. 0o170000 == 0o040000
isLink file = mode file .&. 0o170000 == 0o120000
