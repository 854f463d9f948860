-- Ends in the way that its argument names, while other PEs are busy. It never flushes what it prints.
import Control.Exception (AsyncException, evaluate, try)
import Control.Monad (forM, forM_, when)
import Control.Parallel (par, pseq)
import Data.Array.IO (IOArray, getElems, newArray, writeArray)
import Data.IORef
import Naira (process)
import System.Environment (getArgs)
import System.Exit
import System.IO
import System.IO.Unsafe (unsafeInterleaveIO)
import System.Mem (performGC)

-- Never ends for a negative count, and never allocates.
stir :: Int -> Int -> Int
stir 0 x = x
stir rounds x = stir (rounds - 1) $! (x * 48271 + rounds) `rem` 65521

-- Gives another PE the time to take the value before it is demanded.
elsewhere :: Int -> Int -> Int
elsewhere seed x = x `par` stir 3000000 seed `pseq` x

hoard :: Int -> Int
hoard n = let xs = [n ..] in length xs + sum xs

vast :: Int -> Int
vast n = fromInteger (toInteger n ^ (n * 10 ^ (13 :: Int)) `rem` 1001)

descend :: Int -> Int
descend n = if n < 0 then 0 else descend (n + 1) `quot` 2 + n
{-# NOINLINE descend #-}

calls :: Int -> Int
calls n = if n <= 1 then 1 else process (calls (n - 1)) + calls (n - 2) + 1

-- Stores new objects in arrays that are too large for the heap's own regions, and keeps them through collections.
large :: Int -> IO Integer
large n = do
  arrays <- forM [1 .. 4 :: Int] $ \_ -> newArray (1, 20000 * n) [] :: IO (IOArray Int [Integer])
  forM_ arrays $ \array -> do
    performGC
    forM_ [1 .. 20000 * n] $ \i -> writeArray array i [toInteger i]
  sum . concat . concat <$> mapM getElems arrays

-- Is interrupted while it evaluates a value, which cannot end until then. It goes on to demand the value again.
resume :: Int -> IO ()
resume n = do
  isInterrupted <- newIORef False
  let wait = readIORef isInterrupted >>= \is -> if is then return n else wait
  late <- unsafeInterleaveIO (hPutStrLn stderr "waiting" >> wait)
  let total = elsewhere n (stir 1000 n `pseq` late + 1)
  outcome <- try (evaluate total)
  writeIORef isInterrupted True
  print (outcome :: Either AsyncException Int, total)

main :: IO ()
main = do
  [way] <- getArgs
  let n = length way
      endless = map (stir (-1)) [1 .. n]
      (this, that) = (stir 3000000 n `pseq` that + 1, stir 1000000 n `pseq` this + 1)
  putStrLn "kept"
  case way of
    "wait" -> hPutStrLn stderr "waiting" >> print (foldr par () endless `pseq` sum endless)
    "resume" -> resume n
    "exit" -> foldr par () endless `pseq` stir 3000000 n `pseq` exitWith (ExitFailure 7) >> print endless
    "error" -> print (elsewhere n (stir 1000000 n `pseq` error "from afar"))
    "heap" -> print (elsewhere n (hoard n))
    "vast" -> print (elsewhere n (vast n))
    "unneeded" -> let unused = vast n in unused `par` stir 3000000 n `pseq` when (n < 0) (print unused)
    "stack" -> print (elsewhere n (descend n))
    "loop" -> print (that `par` this)
    "large" -> large n >>= print
    "count" -> getContents >>= print . length
    "flood" -> mapM_ print [n ..]
    _ -> print (calls (30 + n))
