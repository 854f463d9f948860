-- Weak pointers, finalisers, and the closing of handles that nothing refers to.
import Control.Exception (evaluate)
import Control.Monad (forM, unless)
import Data.IORef
import Data.List (sort)
import Data.Maybe (catMaybes, isJust)
import System.IO
import System.Mem (performGC)
import System.Mem.Weak

-- Finalisers run in another thread, some time after the collection.
collectUntil :: IO Bool -> IO ()
collectUntil isDone = performGC >> isDone >>= (`unless` collectUntil isDone)

main :: IO ()
main = do
  journal <- newIORef []
  let record entry = atomicModifyIORef' journal (\entries -> (entry : entries, ()))
      hasEntries count = (>= count) . length <$> readIORef journal

  -- A finaliser may use its key, and one that throws does not stop the others.
  keys <- mapM newIORef [1 .. 10 :: Int]
  weaks <- forM keys $ \key -> mkWeakIORef key (readIORef key >>= \n -> record n >> unless (n /= 6) (fail "six"))
  kept <- newIORef (take 3 keys)
  _ <- readIORef kept >>= evaluate . length
  collectUntil (hasEntries 7)
  readIORef journal >>= print . sort
  mapM deRefWeak weaks >>= mapM readIORef . catMaybes >>= print

  -- Finalising by hand happens once.
  finalize (head weaks) >> finalize (head weaks)
  readIORef journal >>= print . length
  deRefWeak (head weaks) >>= print . isJust
  readIORef kept >>= mapM readIORef >>= print

  -- A value lives as long as its key, and keeps the keys of other pointers alive.
  inner <- newIORef "inner"
  toInner <- mkWeakIORef inner (record 0)
  outer <- newIORef ()
  _ <- mkWeakIORef outer (readIORef inner >>= record . length)
  performGC >> performGC
  deRefWeak toInner >>= mapM readIORef >>= print
  readIORef outer

  -- Output that is still buffered is written when its handle dies.
  openFile "dropped.txt" WriteMode >>= (`hPutStrLn` "written")
  collectUntil (hasEntries 12)
  performGC >> performGC
  readFile "dropped.txt" >>= putStr
