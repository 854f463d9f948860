-- Squares an N by N matrix of lists, halving the rows until one is left. Prints a checksum.
import Data.List (foldl', transpose)
import Sizes

type Matrix = [[Int]]

multiply :: Matrix -> Matrix -> Matrix
multiply a b = rows (length a) a
  where
    columns = value (transpose b)
    rows count band
      | count <= 1 = [[sum (zipWith (*) row column) | column <- columns] | row <- band]
      | otherwise = process (value (rows half (take half band))) ++ value (rows (count - half) (drop half band))
      where half = count `div` 2

main :: IO ()
main = do
  [n] <- sizes [("N", 300)]
  let matrix = [[(i + j + 1) `mod` 33 | j <- [0 .. n - 1]] | i <- [0 .. n - 1]]
  print (foldl' (\total x -> (total * 31 + x) `mod` 1000000007) 0 (concat (multiply matrix matrix)))
