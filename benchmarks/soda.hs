-- Searches a square grid of letters for words, in all eight directions. Each word is a process, and all share the grid.
import Data.List (isInfixOf, transpose)
import Naira.Skeletons (parallelMap)
import Sizes

type Grid = [String]

letters :: Int -> String
letters seed = [toEnum (fromEnum 'A' + r `div` 256 `mod` 12) | r <- drop 3 (iterate next seed)]
  where next r = r * 48271 `mod` 2147483647

-- The grid's lines along each axis, with the names of its two directions.
axes :: Grid -> [(String, String, [String])]
axes grid =
  [ ("right", "left", grid)
  , ("down", "up", transpose grid)
  , ("downleft", "upright", slants grid)
  , ("upleft", "downright", slants (reverse grid))
  ]
  where slants rows = transpose [replicate shift '.' ++ row | (shift, row) <- zip [0 ..] rows]

directions :: [(String, String, [String])] -> String -> [String]
directions views word =
  [ name
  | (forwards, backwards, texts) <- views
  , (name, spelling) <- [(forwards, word), (backwards, reverse word)]
  , any (spelling `isInfixOf`) texts
  ]

main :: IO ()
main = do
  [size, count] <- sizes [("SIZE", 200), ("WORDS", 100)]
  let views = value (axes [take size (letters (1009 * row)) | row <- [1 .. size]])
      wanted = [take 5 (letters (1000003 * k)) | k <- [1 .. count]]
      found = parallelMap (\word -> word : directions views word) wanted
  mapM_ (putStrLn . unwords) [report | report@(_ : _ : _) <- found]
