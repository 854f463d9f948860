-- Each round's processes capture the round before, unevaluated. So the oldest processes are the last that can run.
import Data.Array.Unboxed
import Naira.Skeletons

smooth :: UArray Int Int -> UArray Int Int
smooth cells = listArray (0, 1999) (concat (parallelMap band [0, 100 .. 1999]))
  where band from = [sum [cells ! ((i + j) `mod` 2000) * j | j <- [1 .. 200]] `mod` 1009 | i <- [from .. from + 99]]

main :: IO ()
main = print (sum (elems (iterate smooth (listArray (0, 1999) [0 ..]) !! 12)))
