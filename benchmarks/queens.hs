-- Counts the ways to place N queens so that none attacks another. Every safe square is a process.
import Sizes

solutions :: Int -> Int
solutions size = fromSquare 1 1 []
  where
    fromSquare row column placed
      | row > size = 1
      | column > size = 0
      | safe column placed = process (fromSquare (row + 1) 1 (column : placed)) + others
      | otherwise = others
      where others = fromSquare row (column + 1) placed

safe :: Int -> [Int] -> Bool
safe column = go 1
  where
    go _ [] = True
    go gap (c : cs) = c /= column && abs (c - column) /= gap && go (gap + 1) cs

main :: IO ()
main = do
  [size] <- sizes [("N", 12)]
  print (solutions size)
