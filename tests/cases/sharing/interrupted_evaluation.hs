-- Stack overflow and heap exhaustion that main catches spoil nothing that was under evaluation, in main or elsewhere.
import Control.Exception
import Control.Monad (forM_)
import Control.Parallel (par, pseq)
import Data.List (foldl')
import System.Environment (getArgs)

-- Each element takes a deep recursion, and much allocation.
from :: Int -> [Int]
from i = let x = foldr (\a b -> (a + b * 3) `mod` 101) 0 (reverse [i .. i + 60]) in x `seq` x : from (i + 1)
{-# NOINLINE from #-}

hash :: [Int] -> Int
hash (x : xs) = (hash xs * 31 + x) `mod` 1000003
hash [] = 0

-- Keeps much for each element that it reads.
hoard :: [Int] -> Int
hoard xs = let rows = [[x .. x + 200] | x <- xs] in foldl' (\total row -> total + sum row) 0 rows + length rows
{-# NOINLINE hoard #-}

-- Gives another PE the time to take the value before it is demanded.
elsewhere :: Int -> Int -> Int
elsewhere seed x = x `par` foldl' (\a b -> (a * 48271 + b) `rem` 65521) seed [1 .. 2000000] `pseq` x

step :: Int -> Int -> Int
step total x = if total < 0 then error "negative" else (total * 3 + x) `mod` 1009
{-# NOINLINE step #-}

attempt :: Int -> IO ()
attempt x = try (evaluate x) >>= putStrLn . either (\e -> show (e :: AsyncException)) show

main :: IO ()
main = do
  n <- length <$> getArgs
  forM_ (zip [n ..] [hash, elsewhere n . hash, hoard, elsewhere n . hoard]) $ \(start, consume) -> do
    let xs = from start
    attempt (consume xs)
    attempt (foldl' (+) 0 (take 100000 xs))
  -- A chain that is too long to force from its end can still be forced from its beginning.
  let totals = scanl step n [1 .. 200000]
  attempt (sum (map (const 1) totals) `pseq` last totals)
  attempt (foldl' (+) 0 totals)
  attempt (last totals)
