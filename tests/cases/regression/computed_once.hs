-- What `ghc -O2` computes once is computed once: each line shows how often a piece of work ran.
module Main (main) where

import Control.Exception
import Control.Monad
import Control.Monad.State.Strict
import Data.Array
import Data.IORef
import Data.List (sort)
import qualified Data.Map as Map
import System.Environment (getArgs)
import System.IO.Unsafe (unsafePerformIO)

counter :: IORef Int
counter = unsafePerformIO (newIORef 0)
{-# NOINLINE counter #-}

work :: Int -> Int
work x = unsafePerformIO (modifyIORef' counter (+ 1) >> return x)
{-# NOINLINE work #-}

report :: String -> Int -> IO ()
report name result = do
  writeIORef counter 0
  _ <- evaluate result
  count <- readIORef counter
  putStrLn (name ++ ": " ++ show result ++ " in " ++ show count)
{-# NOINLINE report #-}

innerGenerator, fusedFold, afterTest, inState, localTable, closedTable, staged, throughInlining :: Int -> Int
innerGenerator n = sum [x * y | x <- [1 .. n], y <- sort (map work [1 .. n])]
fusedFold n = sum [x + sum (map work [2 .. n]) | x <- [1 .. n]]
afterTest n = sum [x + maximum (map work ys) | x <- ys] where ys = [3 .. n]
inState n = execState (forM_ [1 .. n] (\i -> modify' (+ i * work n))) 0
localTable n = sum (map at [1 .. n]) where at i = listArray (1, n) (map work [1 .. n]) ! i + listArray (0, 0) [work 0] ! 0
closedTable i = table Map.! (i `mod` 3) where table = Map.fromList [(k, work k) | k <- [0 .. 2]]
{-# NOINLINE closedTable #-}
staged n = sum (map memo [1 .. n]) where memo i = (map work [0 ..] !!) (i `mod` 4)
throughInlining n = sum (map (scale n) [1 .. n]) where scale k x = x * work (k + 1)

largest :: [Int] -> Int
largest [x] = work x
largest (x : xs) = if x > largest xs then x else largest xs

halves :: Int -> (Int, Int)
halves 0 = (work 1, 1)
halves n = case halves (n - 1) of (a, _) -> case halves (n - 1) of (b, c) -> (a + b, c)

-- Hoisted work waits for the test that made it safe.
share :: Int -> Int -> Int
share total parts = sum [if parts == 0 then error "no parts" else x + work (total `div` parts) | x <- [1 .. total]]
{-# NOINLINE share #-}

main :: IO ()
main = do
  n <- (+ 10) . length <$> getArgs
  report "inner generator" (innerGenerator n)
  report "fused fold" (fusedFold n)
  report "after a test" (afterTest n)
  report "in State" (inState n)
  report "local table" (localTable n)
  report "closed table" (sum (map closedTable [1 .. n]))
  report "staged" (staged n)
  report "through inlining" (throughInlining n)
  report "repeated in a branch" (largest [1 .. n])
  report "repeated pair" (fst (halves n))
  report "guarded" (share n 2)
  report "unguarded" (share n (n - 10)) `catch` \problem -> const (putStrLn "no parts") (problem :: SomeException)
