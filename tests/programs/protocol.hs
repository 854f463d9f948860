-- A small workload for every part of the protocol, short enough to run under thousands of schedules.
-- Each `once` writes its label to standard error when it is evaluated, so no label may appear twice.
-- It is run with a small limit on the stack.
import Control.Exception
import Control.Monad.Fix (mfix)
import Control.Monad.ST (runST)
import qualified Control.Monad.ST.Lazy as Lazy
import Control.Monad.ST.Unsafe (unsafeInterleaveST)
import Data.Array
import Data.IORef
import qualified Data.Map as Map
import Data.STRef
import Debug.Trace (trace)
import Naira (process, value)
import System.Environment (getArgs)
import System.IO.Unsafe (unsafePerformIO)
import System.Mem (performGC)
import System.Mem.Weak (deRefWeak)

once :: String -> Int -> a -> a
once name index = trace (name ++ show index)
{-# NOINLINE once #-}

stir :: Int -> Int -> Int
stir 0 x = x
stir rounds x = stir (rounds - 1) $! (x * 48271 + rounds) `rem` 65521

spawnEach :: (a -> b) -> [a] -> [b]
spawnEach _ [] = []
spawnEach f (x : xs) = rest `seq` (this : rest)
  where
    this = process (f x)
    rest = spawnEach f xs

-- Latent processes.
calls :: Int -> Int
calls n = if n <= 1 then 1 else 1 + left + calls (n - 2)
  where left = process (calls (n - 1))

-- Suspensions that many processes share, and walk in both directions.
sharing :: Int -> Int
sharing n = sum (spawnEach walk [1 .. n])
  where
    shared = [once "shared" i (stir 20 i) | i <- [1 .. 10 * n]]
    walk k = once "walk" k (sum (take (5 * k) (if even k then shared else reverse shared)))

-- Large strict and lazy structures as inputs, and as results.
structures :: Int -> Integer
structures n = sum (map sum (spawnEach (\k -> value (slice k)) [1 .. n]))
  where
    table = value (Map.fromList [(i, toInteger i ^ (9 :: Int)) | i <- [1 .. 40 * n]])
    cells = listArray (0, 20 * n) [once "cell" i (stir 5 i) | i <- [0 ..]]
    slice k = [table Map.! (i * k `mod` (40 * n) + 1) + toInteger (cells ! i) | i <- [k, 2 * k .. 20 * n]]

-- An endless producer, and selections from a lazy pair.
streaming :: Int -> Int
streaming n = process (sum small) + sum (take n large)
  where
    from i = once "stream" i (stir 10 i) : process (from (i + 1))
    (small, large) = splitAt (4 * n) (process (from 0))

-- A cycle of data that spans PEs.
ring :: Int -> Int
ring n = sum (take (10 * n) evens)
  where
    evens = n : process (map (stir 10) (take 3 odds) ++ odds)
    odds = stir 200 n : process (stir 200 1 `seq` evens)

-- Failures and endless loops, of which only some are demanded.
failures :: Int -> IO [String]
failures n = mapM outcome (take 4 (spawnEach job [0 .. 5]))
  where
    job :: Int -> Int
    job 1 = stir 300 n `div` (n - n)
    job 3 = let (a, b) = (process (stir 300 n `seq` b + 1), process (stir 200 n `seq` a + 1)) in a `seq` b
    job 4 = stir (-1) n
    job 5 = length (show (stir (-1) 1))
    job k = stir 300 k
    outcome x = either (\e -> show (e :: SomeException)) show <$> try (evaluate x)

-- References travel as handles, and effects happen on the main PE.
effects :: Int -> IO (Int, Bool)
effects n = do
  counter <- newIORef 0
  let bump k = stir 100 k `seq` unsafePerformIO (atomicModifyIORef' counter (\c -> (c + k, ())))
  sequence_ (spawnEach (\k -> bump k `seq` modifyIORef counter (+ 1)) [1 .. n])
  total <- readIORef counter
  return (total, and (spawnEach (\(k, other) -> stir 100 k `seq` other == counter) (zip [1 .. n] (repeat counter))))

-- Steps of state threads that are put off, and demanded on any PE. The second thread may itself start on any.
threads :: Int -> [Int]
threads n = spawnEach (\k -> stir 50 k `seq` (counting !! k + drawn !! k)) [1 .. n]
  where
    counting = runST $ do
      next <- newSTRef n
      let cells = unsafeInterleaveST (modifySTRef' next (+ 1) >> (:) <$> readSTRef next <*> cells)
      cells
    drawn = process $ Lazy.runST $ do
      state <- Lazy.strictToLazyST (newSTRef n)
      let draw = (:) <$> Lazy.strictToLazyST (modifySTRef' state (stir 2) >> readSTRef state) <*> draw
      draw

-- A process may follow the knot before it is tied.
knot :: Int -> IO Int
knot n = do
  (_, total) <- mfix $ \ ~(cells, _) -> do
    let total = process (sum (take n cells))
    first <- evaluate (spawnEach id [total] `seq` stir 300 n)
    return (first : cells, total)
  return total

-- Stack overflow, in a process and in main, while a shared list is being evaluated. The list is read afterwards.
overflows :: Int -> IO [String]
overflows n = mapM attempt [(0, \deep -> head (spawnEach id [deep])), (1000, id)]
  where
    attempt (first, place) = do
      let cells = [once "deep" i (below 200 i) | i <- [first + n ..]]
          endless (x : xs) = x `seq` below 100 (endless xs)
          endless [] = 0
      outcome <- try (evaluate (place (endless cells)))
      return (either (\e -> show (e :: AsyncException)) show outcome ++ show (sum (take 40 cells)))

-- Evaluates its argument under so many frames.
below :: Int -> Int -> Int
below 0 x = x
below depth x = if depth < 0 then 0 else (below (depth - 1) x * 3 + depth) `rem` 65521
{-# NOINLINE below #-}

-- Each use of this constant, on any PE, sees the one variable.
serial :: Int -> Int
serial = unsafePerformIO $ do
  count <- newIORef 0
  return (\k -> unsafePerformIO (atomicModifyIORef' count (\c -> (c + 1, k `seq` c))))
{-# NOINLINE serial #-}

-- A weak pointer lives while only a process refers to its key.
weakness :: Int -> IO (Bool, Int)
weakness n = do
  key <- newIORef n
  weak <- mkWeakIORef key (return ())
  [holder] <- evaluate (spawnEach (\k -> stir 200 k `seq` Just key) [n])
  performGC
  alive <- maybe False (const True) <$> deRefWeak weak
  (,) alive <$> maybe (return 0) readIORef holder

main :: IO ()
main = do
  n <- (+ 8) . length <$> getArgs
  print (calls (n + 4), sharing n, structures n, streaming n, ring n)
  failures n >>= print
  effects n >>= print
  print (threads n, sum (spawnEach (\k -> serial (stir 50 k)) [1 .. n]))
  knot n >>= print
  overflows n >>= print
  weakness n >>= print
