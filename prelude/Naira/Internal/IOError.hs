{-# LANGUAGE NoImplicitPrelude #-}

-- | The exception of input and output. The runtime builds these values too, so the order of constructors and fields
-- must agree with its @io/error.rs@.
module Naira.Internal.IOError
  ( FilePath, Handle (..), Keeper (..), onHandle, handleName
  , IOError, IOException (..), IOErrorType (..)
  , ioError, userError
  ) where

import Naira.Internal.Base
import Naira.Internal.Monad
import Naira.Internal.Show
import Naira.Internal.Throw
import Naira.Internal.Unsafe (touch)

-- | The name of a file.
type FilePath = String

-- | An open or closed file: an index into the runtime's table, and what keeps the file open.
data Handle = Handle Int Keeper

-- | For a file that the program opened, a mutable object in place of this one, whose death closes the file.
data Keeper = NoKeeper

instance Eq Handle where
  Handle a _ == Handle b _ = a == b

-- | Gives a primitive the handle's index. The file stays open until the primitive is done.
onHandle :: Handle -> (Int -> IO a) -> IO a
onHandle (Handle index keeper) primitive = primitive index >>= \result -> touch keeper >> return result
{-# INLINE onHandle #-}

foreign import prim "handle_name" nameAt :: Int -> String

-- | The handle's path, or a name such as @\<stdin\>@.
handleName :: Handle -> String
handleName (Handle index _) = nameAt index

instance Show Handle where
  showsPrec _ handle = append (showHandle handle)

showHandle :: Handle -> String
showHandle handle = "{handle: " `onto` (handleName handle `onto` "}")

-- | The Haskell 2010 name of 'IOException'.
type IOError = IOException

-- | A failed operation.
data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_filename :: Maybe FilePath
  }
  deriving (Eq)

-- | Why an operation failed.
data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation | PermissionDenied
  | UserError | OtherError | InvalidArgument | InappropriateType | HardwareFault | UnsupportedOperation
  | ResourceVanished | UnsatisfiedConstraints | SystemError | ProtocolError | TimeExpired | Interrupted
  deriving (Eq, Ord)

instance Show IOErrorType where
  showsPrec _ kind = append (describe kind)

describe :: IOErrorType -> String
describe kind = case kind of
  AlreadyExists -> "already exists"
  NoSuchThing -> "does not exist"
  ResourceBusy -> "resource busy"
  ResourceExhausted -> "resource exhausted"
  EOF -> "end of file"
  IllegalOperation -> "illegal operation"
  PermissionDenied -> "permission denied"
  UserError -> "user error"
  OtherError -> "failed"
  InvalidArgument -> "invalid argument"
  InappropriateType -> "inappropriate type"
  HardwareFault -> "hardware fault"
  UnsupportedOperation -> "unsupported operation"
  ResourceVanished -> "resource vanished"
  UnsatisfiedConstraints -> "unsatisfied constraints"
  SystemError -> "system error"
  ProtocolError -> "protocol error"
  TimeExpired -> "timeout"
  Interrupted -> "interrupted"

instance Show IOException where
  showsPrec _ e = append (render e)

-- Every program holds this, so it is strict: each suspension would be another function to compile.
render :: IOException -> String
render (IOError handle kind location description path) =
  labelled subject (labelled location (describe kind `onto` detail))
  where
    !subject = case (path, handle) of
      (Just name, _) -> name
      (_, Just h) -> showHandle h
      _ -> []
    !detail = case description of
      [] -> []
      _ -> " (" `onto` (description `onto` ")")
    labelled label !rest = case label of
      [] -> rest
      _ -> label `onto` (':' : ' ' : rest)
{-# NOINLINE render #-}

onto :: String -> String -> String
onto [] !rest = rest
onto (c : cs) rest = (c :) $! onto cs rest

instance Exception IOException where
  -- The reader of standard output has seen enough.
  ending IOError {ioe_handle = Just (Handle 1 _), ioe_type = ResourceVanished} = Silent 0
  ending e = Reported 1 (render e)

-- | Throws the error.
ioError :: IOError -> IO a
ioError = throwIO

-- | An error with the program's own message.
userError :: String -> IOError
userError message = IOError Nothing UserError "" message Nothing
