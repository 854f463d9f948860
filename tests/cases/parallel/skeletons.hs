-- Each skeleton agrees with its sequential counterpart.
import Data.List (sort)
import Naira.Skeletons

steps :: Int -> Int
steps 1 = 0
steps n = 1 + steps (if even n then n `quot` 2 else 3 * n + 1)

merge :: [Int] -> [Int] -> [Int]
merge xs@(x : xs') ys@(y : ys') = if x <= y then x : merge xs' ys else y : merge xs ys'
merge xs ys = xs ++ ys

main :: IO ()
main = do
  let inputs = [1 .. 20000]
      expected = map steps inputs
      halves xs = let (front, back) = splitAt (length xs `quot` 2) xs in [front, back]
  print (parallelMap steps inputs == expected)
  print [parallelMapChunked size steps (take 50 inputs) == take 50 expected | size <- [-1, 1, 7, 1000]]
  print [mapReduce (\n -> [steps n]) (++) [] (take count inputs) == take count expected | count <- [0, 1, 2, 3, 999]]
  print (divideAndConquer ((< 100) . length) sort halves (foldr merge []) expected == sort expected)
  print [take 300 (streamBuffer size (map steps [1 ..])) == take 300 expected | size <- [0, 1, 16]]
  print (streamBuffer 8 "abc", head (streamBuffer 4 [1 :: Int, error "never needed"]))
