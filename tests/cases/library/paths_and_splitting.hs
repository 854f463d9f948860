-- Every function of System.FilePath and every strategy of Data.List.Split, on all short inputs, as digests.
import Control.Monad
import Data.List (foldl')
import Data.List.Split
import System.Environment (getArgs)
import System.FilePath

upTo :: Int -> String -> [String]
upTo longest letters = concatMap (`replicateM` letters) [0 .. longest]

one :: Show a => (String -> a) -> [String]
one f = [show (path, f path) | path <- upTo 6 "a./"]

two :: Show a => (String -> String -> a) -> [String]
two f = [show (a, b, f a b) | a <- upTo 4 "a./", b <- upTo 4 "a./"]

main :: IO ()
main = do
  whole <- not . null <$> getArgs
  let report (name, results)
        | whole = mapM_ (putStrLn . (name ++)) results
        | otherwise = putStrLn (name ++ " " ++ show (foldl' (\h c -> (h * 31 + fromEnum c) `mod` 1000003) 0 (concat results)))
      policies = map (foldr (.) id) . sequence $
        [[id, dropDelims, keepDelimsL, keepDelimsR], [id, condense, dropInnerBlanks], [id, dropInitBlank], [id, dropFinalBlank]]
  mapM_ report
    [ ("splitExtension", one splitExtension), ("splitExtensions", one splitExtensions), ("splitFileName", one splitFileName)
    , ("takeBaseName", one takeBaseName), ("takeDirectory", one takeDirectory), ("splitPath", one splitPath)
    , ("splitDirectories", one splitDirectories), ("normalise", one normalise), ("drop", one dropTrailingPathSeparator)
    , ("tests", one (\p -> map ($ p) [hasExtension, isDrive, isRelative, isValid, hasTrailingPathSeparator]))
    , ("splitSearchPath", one (splitSearchPath . map (\c -> if c == '.' then ':' else c)))
    , ("</>", two (</>)), ("<.>", two (<.>)), ("-<.>", two (-<.>)), ("replaceExtensions", two replaceExtensions)
    , ("replaceFileName", two replaceFileName), ("replaceBaseName", two replaceBaseName), ("replaceDirectory", two replaceDirectory)
    , ("joinDrive", two joinDrive), ("isExtensionOf", two isExtensionOf), ("stripExtension", two stripExtension)
    , ("equalFilePath", two equalFilePath), ("makeRelative", two makeRelative)
    , ("splitOn", two splitOn), ("endBy", two endBy), ("startsWith", two (split . startsWith)), ("endByOneOf", two endByOneOf)
    , ("wordsBy", one (wordsBy (== '/'))), ("linesBy", one (linesBy (== '/'))), ("chunksOf", one (chunksOf 2)), ("divvy", one (divvy 3 2))
    , ("splitPlaces", one (splitPlaces [1, 0, 2])), ("splitPlacesBlanks", one (splitPlacesBlanks [1, 0, 2]))
    , ("split", [ show (n, mark, text, split (policy (onSublist mark)) text)
                | (n, policy) <- zip [0 ..] policies, mark <- ["", "/", "a/"], text <- upTo 5 "a/" ]) ]
  print (take 3 (splitOn ", " (cycle "ab, ")), take 4 (head (splitOneOf ",;" (repeat 'x'))), take 2 (chunksOf 2 [1 ..]))
