{-# OPTIONS_GHC -fno-full-laziness -fno-cse #-}
-- With these flags, work is done as often as the source says.
import Data.IORef
import System.Environment (getArgs)
import System.IO.Unsafe (unsafePerformIO)

counter :: IORef Int
counter = unsafePerformIO (newIORef 0)
{-# NOINLINE counter #-}

next :: Int -> Int
next step = unsafePerformIO (atomicModifyIORef' counter (\count -> (count + step, count + step)))
{-# NOINLINE next #-}

main :: IO ()
main = do
  n <- (+ 1) . length <$> getArgs
  print (sum [i * 0 + next n | i <- [1 .. 3 + n]])
  print (next n + next n)
