-- | Directories, and the files in them as a whole.
module System.Directory
  ( -- * Directories
    createDirectory, createDirectoryIfMissing, removeDirectory, removeDirectoryRecursive, removePathForcibly
  , renameDirectory, listDirectory, getDirectoryContents, getCurrentDirectory, setCurrentDirectory, withCurrentDirectory
  , getHomeDirectory, XdgDirectory (..), getXdgDirectory, XdgDirectoryList (..), getXdgDirectoryList
  , getAppUserDataDirectory, getUserDocumentsDirectory, getTemporaryDirectory
    -- * Files
  , removeFile, renameFile, renamePath, copyFile, copyFileWithMetadata, getFileSize
  , canonicalizePath, makeAbsolute, makeRelativeToCurrentDirectory, doesPathExist, doesFileExist, doesDirectoryExist
  , findExecutable, findExecutables, findExecutablesInDirectories, findFile, findFiles, findFileWith, findFilesWith
  , exeExtension
    -- * Symbolic links
  , createFileLink, createDirectoryLink, removeDirectoryLink, pathIsSymbolicLink, isSymbolicLink, getSymbolicLinkTarget
    -- * Permissions and times
  , Permissions (readable, writable, executable, searchable), emptyPermissions, getPermissions, setPermissions
  , setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable, copyPermissions
  , getAccessTime, getModificationTime, setAccessTime, setModificationTime
  ) where

import Control.Exception (bracket, onException)
import Control.Monad
import Data.Bits
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Time.Clock.POSIX
import Naira.Internal.FileSystem
import Naira.Internal.IOError (IOErrorType (InappropriateType))
import Naira.Internal.Time.Clock (UTCTime)
import System.Environment (getEnv, lookupEnv)
import System.FilePath
import System.IO (hClose, openTempFile)
import System.IO.Error

plain :: String -> Change -> FilePath -> IO ()
plain operation what path = change operation what path "" 0

-- The result, or the given one if the action fails.
orElse :: IO a -> a -> IO a
orElse action fallback = action `catchIOError` \_ -> return fallback

unlessMissing :: IO () -> IO ()
unlessMissing action = action `catchIOError` \e -> unless (isDoesNotExistError e) (ioError e)

wrongKind :: String -> String -> FilePath -> IO a
wrongKind operation why path =
  ioError (ioeSetErrorString (mkIOError InappropriateType operation Nothing (Just path)) why)

-- | Makes a directory, removes an empty one, or makes one the current one.
createDirectory, removeDirectory, setCurrentDirectory :: FilePath -> IO ()
createDirectory = plain "createDirectory" MakeDirectory
removeDirectory = plain "removeDirectory" RemoveDirectory
setCurrentDirectory = plain "changeWorkingDirectory" Enter

-- | Makes a directory unless it is there, and if the condition holds those above it too.
createDirectoryIfMissing :: Bool -> FilePath -> IO ()
createDirectoryIfMissing parents = go . dropTrailingPathSeparator . normalise
  where
    go path = attempt path `catchIOError` \e ->
      if parents && isDoesNotExistError e && takeDirectory path /= path then go (takeDirectory path) >> attempt path
        else ioError e
    attempt path =
      createDirectory path `catchIOError` \e -> doesDirectoryExist path >>= \there -> unless there (ioError e)

-- | Removes a directory and all that is in it, without following links.
removeDirectoryRecursive :: FilePath -> IO ()
removeDirectoryRecursive path = do
  file <- status "removeDirectoryRecursive:getSymbolicLinkStatus" False path
  unless (isDirectory file) (wrongKind "removeDirectoryRecursive" "not a directory" path)
  removeTree id (\_ _ -> return ()) path

-- | Removes whatever is at a path, if anything is, whatever its permissions.
removePathForcibly :: FilePath -> IO ()
removePathForcibly =
  removeTree unlessMissing (\path file -> change "removePathForcibly" SetMode path "" (mode file .|. 0o700) `orElse` ())

removeTree :: (IO () -> IO ()) -> (FilePath -> Status -> IO ()) -> FilePath -> IO ()
removeTree guarded prepare = go
  where
    go path = guarded $ do
      file <- status "removePathRecursive:getSymbolicLinkStatus" False path
      if isDirectory file
        then prepare path file >> listDirectory path >>= mapM_ (go . (path </>)) >> removeDirectory path
        else removeFile path

-- | The names in a directory, in no order: without @.@ and @..@, or with them.
listDirectory, getDirectoryContents :: FilePath -> IO [FilePath]
listDirectory = query "getDirectoryContents:openDirStream" Entries
getDirectoryContents = fmap ([".", ".."] ++) . listDirectory

-- | The current directory, the user's own, and the one for temporary files.
getCurrentDirectory, getHomeDirectory, getUserDocumentsDirectory, getTemporaryDirectory :: IO FilePath
getCurrentDirectory = concat <$> query "getCurrentDirectory:getWorkingDirectory" Canonical "."
getHomeDirectory = getEnv "HOME"
getUserDocumentsDirectory = getHomeDirectory
getTemporaryDirectory = fromMaybe "/tmp" <$> lookupEnv "TMPDIR"

-- | Runs an action in another directory.
withCurrentDirectory :: FilePath -> IO a -> IO a
withCurrentDirectory path action =
  bracket getCurrentDirectory setCurrentDirectory (\_ -> setCurrentDirectory path >> action)

-- | The user's directories by the XDG specification.
data XdgDirectory = XdgData | XdgConfig | XdgCache deriving (Bounded, Enum, Eq, Ord, Read, Show)

-- | The system's directories by the XDG specification.
data XdgDirectoryList = XdgDataDirs | XdgConfigDirs deriving (Bounded, Enum, Eq, Ord, Read, Show)

-- | A path under one of the user's.
getXdgDirectory :: XdgDirectory -> FilePath -> IO FilePath
getXdgDirectory which path =
  lookupEnv variable >>= fmap (normalise . (</> path)) . maybe ((</> usual) <$> getHomeDirectory) return
  where
    (variable, usual) = case which of
      XdgData -> ("XDG_DATA_HOME", ".local/share")
      XdgConfig -> ("XDG_CONFIG_HOME", ".config")
      XdgCache -> ("XDG_CACHE_HOME", ".cache")

-- | The system's.
getXdgDirectoryList :: XdgDirectoryList -> IO [FilePath]
getXdgDirectoryList XdgDataDirs =
  maybe ["/usr/local/share/", "/usr/share/"] splitSearchPath <$> lookupEnv "XDG_DATA_DIRS"
getXdgDirectoryList XdgConfigDirs = maybe ["/etc/xdg"] splitSearchPath <$> lookupEnv "XDG_CONFIG_DIRS"

-- | The hidden directory of an application in the user's own.
getAppUserDataDirectory :: FilePath -> IO FilePath
getAppUserDataDirectory name = (++ "/." ++ name) <$> getHomeDirectory

-- | Removes a file, or a link.
removeFile, removeDirectoryLink :: FilePath -> IO ()
removeFile = plain "removeLink" RemoveFile
removeDirectoryLink = removeFile

-- | Moves anything, a file, or a directory, in place of what is at the second path.
renamePath, renameFile, renameDirectory :: FilePath -> FilePath -> IO ()
renamePath from to = change "renamePath:rename" Rename from to 0
renameFile from to = do
  forM_ [from, to] $ \path -> do
    directory <- (isDirectory <$> status "" False path) `orElse` False
    when directory (wrongKind "renameFile" "is a directory" path)
  change "renameFile:renamePath:rename" Rename from to 0
renameDirectory from to = do
  file <- status "renameDirectory:getFileStatus" True from
  unless (isDirectory file) (wrongKind "renameDirectory:renameDirectory" "not a directory" from)
  change "renameDirectory:renamePath:rename" Rename from to 0

-- | Copies a file with its permissions. The copy takes its place whole or not at all, or else keeps the times too.
copyFile, copyFileWithMetadata :: FilePath -> FilePath -> IO ()
copyFile from to = do
  (scratch, handle) <- openTempFile (takeDirectory to) ".copyFile.tmp"
  (hClose handle >> change "copyFile" Copy from scratch 0 >> renameFile scratch to) `onException`
    (removeFile scratch `orElse` ())
copyFileWithMetadata from to = do
  file <- status "copyFileWithMetadata:getFileStatus" True from
  change "copyFileWithMetadata" Copy from to 0
  change "copyFileWithMetadata" SetAccessed to "" (fromInteger (accessed file))
  change "copyFileWithMetadata" SetModified to "" (fromInteger (modified file))

-- | The number of bytes.
getFileSize :: FilePath -> IO Integer
getFileSize = fmap size . status "getFileSize:getFileStatus" True

-- | The path from the root: with every link followed as far as it exists, or as it is.
canonicalizePath, makeAbsolute :: FilePath -> IO FilePath
canonicalizePath path = makeAbsolute path >>= go (40 :: Int) . dropTrailingPathSeparator
  where
    go hops whole = (concat <$> query "canonicalizePath" Canonical whole) `catchIOError` \_ -> do
      parent <- if isDrive whole then return whole else go hops (takeDirectory whole)
      let here = parent </> takeFileName whole
      target <- query "" LinkTarget here `orElse` []
      case target of
        [next] | hops > 0 -> go (hops - 1) (dropTrailingPathSeparator (normalise (parent </> next)))
        _ -> return here
makeAbsolute path = matchEnd . normalise <$> if isAbsolute path then return path else (</> path) <$> getCurrentDirectory
  where matchEnd = if hasTrailingPathSeparator path then addTrailingPathSeparator else dropTrailingPathSeparator

-- | The path from the current directory, if it is under that.
makeRelativeToCurrentDirectory :: FilePath -> IO FilePath
makeRelativeToCurrentDirectory path = (`makeRelative` path) <$> getCurrentDirectory

-- | Whether there is anything at a path, something other than a directory, or a directory. Links are followed.
doesPathExist, doesFileExist, doesDirectoryExist :: FilePath -> IO Bool
doesPathExist = exists (const True)
doesFileExist = exists (not . isDirectory)
doesDirectoryExist = exists isDirectory

exists :: (Status -> Bool) -> FilePath -> IO Bool
exists test path = (test <$> status "" True path) `orElse` False

-- | The first program of a name on the search path.
findExecutable :: String -> IO (Maybe FilePath)
findExecutable = fmap listToMaybe . findExecutables

-- | Every program of a name on the search path.
findExecutables :: String -> IO [FilePath]
findExecutables name = getSearchPath >>= (`findExecutablesInDirectories` name)

-- | Every program, or file, of a name in these directories.
findExecutablesInDirectories, findFiles :: [FilePath] -> String -> IO [FilePath]
findExecutablesInDirectories = findFilesWith (fmap executable . getPermissions)
findFiles = findFilesWith (\_ -> return True)

-- | The first file of a name in these directories.
findFile :: [FilePath] -> String -> IO (Maybe FilePath)
findFile = findFileWith (\_ -> return True)

-- | The first that also passes a test.
findFileWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO (Maybe FilePath)
findFileWith test directories name =
  foldr (\path later -> passes test path >>= \found -> if found then return (Just path) else later) (return Nothing)
    (candidates directories name)

-- | All that also pass a test.
findFilesWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO [FilePath]
findFilesWith test directories = filterM (passes test) . candidates directories

candidates :: [FilePath] -> String -> [FilePath]
candidates directories name = if isAbsolute name then [name] else map (</> name) directories

passes :: (FilePath -> IO Bool) -> FilePath -> IO Bool
passes test path = doesFileExist path >>= \there -> if there then test path else return False

-- | The extension of a program, which is none.
exeExtension :: String
exeExtension = ""

-- | Makes a link to the first path at the second.
createFileLink, createDirectoryLink :: FilePath -> FilePath -> IO ()
createFileLink target path = change "createSymbolicLink" Link path target 0
createDirectoryLink = createFileLink

-- | Whether a path is a link.
pathIsSymbolicLink, isSymbolicLink :: FilePath -> IO Bool
pathIsSymbolicLink = fmap isLink . status "pathIsSymbolicLink:getSymbolicLinkStatus" False
isSymbolicLink = pathIsSymbolicLink

-- | What a link holds.
getSymbolicLinkTarget :: FilePath -> IO FilePath
getSymbolicLinkTarget = fmap concat . query "getSymbolicLinkTarget:readSymbolicLink" LinkTarget

-- | What this process may do. Only a file is executable, and only a directory is searchable.
data Permissions = Permissions { readable, writable, executable, searchable :: Bool } deriving (Eq, Ord, Read, Show)

-- | Nothing.
emptyPermissions :: Permissions
emptyPermissions = Permissions False False False False

-- | Changes one permission.
setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable :: Bool -> Permissions -> Permissions
setOwnerReadable allowed given = given { readable = allowed }
setOwnerWritable allowed given = given { writable = allowed }
setOwnerExecutable allowed given = given { executable = allowed }
setOwnerSearchable allowed given = given { searchable = allowed }

-- | The permissions of a path.
getPermissions :: FilePath -> IO Permissions
getPermissions path = do
  directory <- isDirectory <$> status "getPermissions:getFileStatus" True path
  [r, w, x] <- forM [4, 2, 1] (\access -> (True <$ change "" CheckAccess path "" access) `orElse` False)
  return (Permissions r w (x && not directory) (x && directory))

-- | Sets the permissions of a path's owner.
setPermissions :: FilePath -> Permissions -> IO ()
setPermissions path (Permissions r w x s) = do
  file <- status "setPermissions:getFileStatus" True path
  change "setPermissions:setFileMode" SetMode path ""
    (mode file .&. 0o7077 .|. sum [m | (True, m) <- [(r, 0o400), (w, 0o200), (x || s, 0o100)]])

-- | Gives the second path all the permissions of the first.
copyPermissions :: FilePath -> FilePath -> IO ()
copyPermissions from to =
  status "copyPermissions:getFileStatus" True from >>= change "copyPermissions:setFileMode" SetMode to "" . mode

-- | When a path was last read, or written.
getAccessTime, getModificationTime :: FilePath -> IO UTCTime
getAccessTime = fmap (moment . accessed) . status "getAccessTime:getFileStatus" True
getModificationTime = fmap (moment . modified) . status "getModificationTime:getFileStatus" True

moment :: Integer -> UTCTime
moment nanoseconds = posixSecondsToUTCTime (fromInteger nanoseconds * 1e-9)

-- | Sets one of those.
setAccessTime, setModificationTime :: FilePath -> UTCTime -> IO ()
setAccessTime = setTime "setAccessTime:setFileTimes" SetAccessed
setModificationTime = setTime "setModificationTime:setFileTimes" SetModified

setTime :: String -> Change -> FilePath -> UTCTime -> IO ()
setTime operation which path time = change operation which path "" (fromInteger (max (-limit) (min limit nanoseconds)))
  where
    nanoseconds = floor (utcTimeToPOSIXSeconds time * 1e9)
    limit = toInteger (maxBound :: Int)
