-- | Taking paths apart and putting them together, as text. The /drive/ of a path is its leading slashes.
module System.FilePath.Posix
  ( FilePath, pathSeparator, pathSeparators, isPathSeparator, searchPathSeparator, isSearchPathSeparator
  , extSeparator, isExtSeparator, splitSearchPath, getSearchPath
    -- * Extensions
  , splitExtension, takeExtension, replaceExtension, (-<.>), dropExtension, addExtension, hasExtension, (<.>)
  , splitExtensions, dropExtensions, takeExtensions, replaceExtensions, isExtensionOf, stripExtension
    -- * Names and directories
  , splitFileName, takeFileName, replaceFileName, dropFileName, takeBaseName, replaceBaseName
  , takeDirectory, replaceDirectory, combine, (</>), splitPath, joinPath, splitDirectories
  , splitDrive, joinDrive, takeDrive, hasDrive, dropDrive, isDrive
  , hasTrailingPathSeparator, addTrailingPathSeparator, dropTrailingPathSeparator
    -- * Whole paths
  , normalise, equalFilePath, makeRelative, isRelative, isAbsolute, isValid, makeValid
  ) where

import Data.List (dropWhileEnd, isSuffixOf, stripPrefix)
import Data.List.Split (splitOn, wordsBy)
import System.Environment (getEnv)

infixr 7 <.>, -<.>
infixr 5 </>

-- | What separates directories, the entries of a search path, and extensions.
pathSeparator, searchPathSeparator, extSeparator :: Char
pathSeparator = '/'
searchPathSeparator = ':'
extSeparator = '.'

-- | All that separates directories.
pathSeparators :: [Char]
pathSeparators = "/"

-- | The tests for those three.
isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator = (== '/')
isSearchPathSeparator = (== ':')
isExtSeparator = (== '.')

-- | The entries of a search path. A blank one is the current directory.
splitSearchPath :: String -> [FilePath]
splitSearchPath = map (`orElse` ".") . splitOn ":"

-- | The entries of @PATH@.
getSearchPath :: IO [FilePath]
getSearchPath = splitSearchPath <$> getEnv "PATH"

orElse :: String -> String -> String
orElse text fallback = if null text then fallback else text

-- The text up to and including the last of a character, and the rest.
afterLast :: Char -> String -> (String, String)
afterLast c text = let front = dropWhileEnd (/= c) text in (front, drop (length front) text)

-- | Cuts before the last dot of the file's name, or before the first.
splitExtension, splitExtensions :: FilePath -> (String, String)
splitExtension path = case afterLast '.' name of
  ([], _) -> (path, "")
  (front, extension) -> (directory ++ init front, '.' : extension)
  where (directory, name) = afterLast '/' path
splitExtensions path =
  let { (directory, name) = afterLast '/' path; (base, rest) = break (== '.') name } in (directory ++ base, rest)

-- | The last extension or all of them, with the dot; or the path without.
takeExtension, takeExtensions, dropExtension, dropExtensions :: FilePath -> String
takeExtension = snd . splitExtension
takeExtensions = snd . splitExtensions
dropExtension = fst . splitExtension
dropExtensions = fst . splitExtensions

dotted :: String -> String
dotted extension = if take 1 extension == "." then extension else '.' : extension

-- | Adds an extension, which need not have its dot.
addExtension, (<.>) :: FilePath -> String -> FilePath
addExtension path extension = if null extension then path else path ++ dotted extension
(<.>) = addExtension

-- | Replaces the last extension, or all of them.
replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
replaceExtension = addExtension . dropExtension
(-<.>) = replaceExtension
replaceExtensions = addExtension . dropExtensions

-- | Whether the file's name has a dot.
hasExtension :: FilePath -> Bool
hasExtension = elem '.' . takeFileName

-- | Whether the extensions of a path end with these.
isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path = dotted extension `isSuffixOf` takeExtensions path

-- | The path without these extensions, if it ends with them.
stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension [] path = Just path
stripExtension extension path = reverse <$> stripPrefix (reverse (dotted extension)) (reverse path)

-- | The directory, with its slash, and the file's name.
splitFileName :: FilePath -> (String, String)
splitFileName path = let (directory, name) = afterLast '/' path in (directory `orElse` "./", name)

-- | The file's name, with its extension and without; and the directory, with its slash and without.
takeFileName, takeBaseName, dropFileName, takeDirectory :: FilePath -> String
takeFileName = snd . splitFileName
takeBaseName = dropExtension . takeFileName
dropFileName = fst . splitFileName
takeDirectory = dropTrailingPathSeparator . dropFileName

-- | Replaces one part.
replaceFileName, replaceBaseName, replaceDirectory :: FilePath -> String -> FilePath
replaceFileName path name = fst (afterLast '/' path) </> name
replaceBaseName path base = fst (afterLast '/' path) `joinDrive` (base <.> takeExtension path)
replaceDirectory path directory = directory `joinDrive` takeFileName path

-- | The second path as seen from the first, which does not matter if the second is absolute.
combine, (</>) :: FilePath -> FilePath -> FilePath
combine front back = if isAbsolute back then back else joinDrive front back
(</>) = combine

-- | Joins two paths, with a slash if the first lacks one.
joinDrive :: FilePath -> FilePath -> FilePath
joinDrive front back
  | null front || null back || hasTrailingPathSeparator front = front ++ back
  | otherwise = front ++ '/' : back

-- | The drive and each name, with the slashes after it or without.
splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath [] = []
splitPath path =
  let { (name, rest) = break (== '/') path; (slashes, later) = splitDrive rest } in (name ++ slashes) : splitPath later
splitDirectories = map dropTrailingPathSeparator . splitPath

-- | 'combine' for any number of paths.
joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

-- | The drive and the rest.
splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive = span (== '/')

-- | One of those two.
takeDrive, dropDrive :: FilePath -> FilePath
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive

-- | Whether a path starts with a slash, or does not; has nothing but slashes; or ends with one.
hasDrive, isAbsolute, isRelative, isDrive, hasTrailingPathSeparator :: FilePath -> Bool
hasDrive path = take 1 path == "/"
isAbsolute = hasDrive
isRelative = not . hasDrive
isDrive path = hasDrive path && null (dropDrive path)
hasTrailingPathSeparator = isSuffixOf "/"

-- | Makes a path end with a slash, or makes it not unless it is a drive.
addTrailingPathSeparator, dropTrailingPathSeparator :: FilePath -> FilePath
addTrailingPathSeparator path = if hasTrailingPathSeparator path then path else path ++ "/"
dropTrailingPathSeparator path = dropWhileEnd (== '/') path `orElse` path

-- | Removes doubled slashes and each @.@ that is not needed.
normalise :: FilePath -> FilePath
normalise path = if any (`isSuffixOf` path) ["/", "/."] then addTrailingPathSeparator bare else bare
  where bare = (['/' | isAbsolute path] ++ joinPath (filter (/= ".") (wordsBy (== '/') path))) `orElse` "."

-- | Whether two paths are the same when normalised.
equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath a b = dropTrailingPathSeparator (normalise a) == dropTrailingPathSeparator (normalise b)

-- | The second path as seen from the first, if it is under it, and else as it is.
makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | takeDrive root /= takeDrive path = path
  | otherwise = go (dropDrive root) (dropDrive path)
  where
    go [] rest = dropDrive rest
    go these those = case (step these, step those) of
      ((a, as), (b, bs)) -> if equalFilePath a b then go as bs else path
    step = fmap dropDrive . break (== '/') . dropDrive

-- | Whether the system would take it as a path.
isValid :: FilePath -> Bool
isValid path = not (null path) && '\0' `notElem` path

-- | A valid path like the given one.
makeValid :: FilePath -> FilePath
makeValid path = map (\c -> if c == '\0' then '_' else c) path `orElse` "_"
