-- A list of processes that each take about a microsecond, consumed in the order of their creation.
import Control.Parallel.Strategies

stir :: Int -> Int -> Int
stir 0 x = x
stir rounds x = stir (rounds - 1) $! (x * 48271 + rounds) `rem` 2147483647

main :: IO ()
main = print (sum (parMap rseq (stir 500) [1 .. 40000]))
