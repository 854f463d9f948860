-- Making, moving, linking and removing files, and what each failure says.
import Control.Exception
import Data.List (sort)
import Data.Time
import System.Directory
import System.Environment (getExecutablePath)
import System.IO.Error

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (\e -> print (e :: IOException)) print

main :: IO ()
main = do
  createDirectoryIfMissing True "top/a/b/" >> createDirectoryIfMissing False "top/a"
  withCurrentDirectory "top" $ do
    writeFile "a/file" "twelve bytes"
    mapM_ attempt
      [ createDirectory "a", createDirectoryIfMissing False "x/y", createDirectoryIfMissing True "a/file", removeFile "none"
      , removeFile "a", removeDirectory "a", renameFile "a" "c", renameDirectory "a/file" "c", renameFile "none" "c"
      , removeDirectoryRecursive "a/file", setCurrentDirectory "none", removePathForcibly "none" ]
    attempt (listDirectory "none") >> attempt (getFileSize "none") >> attempt (getSymbolicLinkTarget "a")
    attempt (either (Just . isDoesNotExistError) (const Nothing) <$> tryIOError (copyFile "none" "copy"))
    setModificationTime "a/file" (UTCTime (fromGregorian 1969 7 20) 72000.25)
    getPermissions "a/file" >>= setPermissions "a/file" . setOwnerExecutable True
    copyFile "a/file" "copy" >> copyFileWithMetadata "a/file" "dated" >> createDirectoryLink "a/b" "link" >> createFileLink "gone" "broken"
    attempt ((,,,) <$> readFile "copy" <*> getFileSize "dated" <*> getModificationTime "dated" <*> mapM getPermissions ["copy", "a"])
    attempt (sort <$> getDirectoryContents ".")
    attempt (sequence [test path | test <- [doesPathExist, doesFileExist, doesDirectoryExist, pathIsSymbolicLink], path <- ["link", "broken", "copy"]])
    attempt (mapM (\path -> canonicalizePath path >>= makeRelativeToCurrentDirectory) ["link/../file", "link/no/such/", "broken", "."])
    attempt ((,) <$> findFiles [".", "a", "link"] "file" <*> findExecutablesInDirectories ["a", "."] "copy")
    renameDirectory "a" "moved" >> removeDirectoryLink "link"
    attempt (sort <$> listDirectory ".")
  removeDirectoryRecursive "top"
  attempt (doesPathExist "top") >> attempt (getExecutablePath >>= doesFileExist)
