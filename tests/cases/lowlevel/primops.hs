-- GHC's primitive operations at their edges, and what unlifted types mean for evaluation.
{-# LANGUAGE BangPatterns, MagicHash, UnboxedSums, UnboxedTuples, UnliftedNewtypes #-}
module Main (main) where

import Control.Exception
import Control.Monad (forM_)
import Data.Array.Base (UArray (..), listArray, (!))
import Data.IORef
import Debug.Trace (trace)
import GHC.Arr (Array (..))
import GHC.Exts
import GHC.ForeignPtr
import GHC.Int
import GHC.IO (IO (..), unIO)
import GHC.IORef (IORef (..))
import GHC.ST (ST (..), runST)
import GHC.STRef (STRef (..))
import GHC.Word

data Point = Point { across :: Int#, up :: Double# }
newtype Count = Count Int#
newtype Thread a = Thread (State# RealWorld -> (# State# RealWorld, a #))

instance Functor Thread where fmap f m = m >>= pure . f
instance Applicative Thread where
  pure x = Thread (\s -> (# s, x #))
  f <*> x = f >>= (<$> x)
instance Monad Thread where
  Thread m >>= k = Thread (\s -> case m s of (# t, x #) -> case k x of Thread n -> n t)

edges :: [Int]
edges = [minBound, -300, -1, 0, 7, 40000, maxBound]

ints :: Int -> Int -> [Int]
ints (I# a) (I# b) =
  let !(# sum', carry #) = addIntC# a b
      !(# _, borrow #) = subIntC# a b
      !(# wide, high, low #) = timesInt2# a b
   in [I# sum', I# carry, I# borrow, I# wide, I# high, I# low, I# (a >=# b), I# (narrow8Int# a), I# (narrow16Int# b)]
        ++ [I# (extendInt8# (narrowInt8# a `timesInt8#` narrowInt8# b)), I# (notI# a), I# (iShiftRA# a 70#)]

words' :: Word -> Word -> [Word]
words' (W# a) (W# b) =
  let !(# carry, low #) = plusWord2# a b
      !(# high, _ #) = timesWord2# a b
   in [W# carry, W# low, W# high, W# (pdep# a b), W# (pext# a b), W# (clz16# a), W# (ctz8# b), W# (byteSwap32# a)]
        ++ [W# (bitReverse8# (narrow8Word# a)), W# (int2Word# (ltWord# a b)), W# (popCnt32# a), W# (shiftRL# a 64#)]

classify :: Int# -> (# (# #) | Int# | (# Double#, String #) #)
classify 0# = (# (# #) | | #)
classify -1# = (# | 1# | #)
classify n = (# | | (# int2Double# n /## 4.0##, trace "not demanded" "" #) #)

describe :: Int -> String
describe (I# n) = case classify n of
  (# (# #) | | #) -> "nothing"
  (# | one | #) -> show (I# one)
  (# | | (# 0.5##, _ #) #) -> "a half"
  (# | | (# x, _ #) #) -> show (D# x)

ignore :: Int# -> String
ignore _ = "not evaluated"

failing :: () -> Int#
failing _ = error "evaluated"

attempt :: String -> IO ()
attempt text = try (evaluate text) >>= putStrLn . either (\(ErrorCall message) -> message) id

-- The state passes through a loop whose result has none.
triangle :: Int -> Int
triangle (I# n) = runRW# $ \s0 -> case newMutVar# (0 :: Int) s0 of
  (# s1, total #) ->
    let go 0# s = case readMutVar# total s of (# _, result #) -> result
        go i s = case readMutVar# total s of (# t, !old #) -> go (i -# 1#) (writeMutVar# total (old + I# i) t)
     in go n s1
{-# NOINLINE triangle #-}

-- The state comes first, and is bound by `let` and `where`.
swapped :: State# s -> MutableArray# s a -> (# State# s, a, a #)
swapped s0 array = let !(# s2, b #) = readArray# array 1# s1
                       s3 = writeArray# array 0# b s2
                    in (# writeArray# array 1# a s3, a, b #)
  where !(# s1, a #) = readArray# array 0# s0

later :: IO a -> IO a
later (IO m) = IO (\s -> (# s, case m s of (# _, x #) -> x #))

bytes :: IO ()
bytes = IO $ \s0 -> case newAlignedPinnedByteArray# 21# 64# s0 of
  (# s1, array #) ->
    let s2 = writeWord8ArrayAsDouble# array 3# -2.5## (setByteArray# array 0# 21# 0xfe# s1)
        s3 = copyAddrToByteArray# "abc\xff"# array 16# 5# (writeWord8ArrayAsInt16# array 11# -2# s2)
     in case fetchAddIntArray# array 0# 1# s3 of
          (# s4, _ #) -> case unsafeFreezeByteArray# array (shrinkMutableByteArray# array 20# s4) of
            (# s5, frozen #) ->
              let address = byteArrayContents# frozen
                  shown = print (I# (sizeofByteArray# frozen), I# (remAddr# address 64#), I# (isByteArrayPinned# frozen))
                    >> print (D# (indexWord8ArrayAsDouble# frozen 3#), I16# (indexWord8ArrayAsInt16# frozen 11#))
                    >> print (I8# (indexInt8Array# frozen 0#), W8# (indexWord8OffAddr# address 19#))
                    >> print (unpackNBytes# (plusAddr# address 16#) 3#, I# (compareByteArrays# frozen 1# frozen 2# 1#))
               in case unIO shown s5 of (# s6, () #) -> (# touch# frozen s6, () #)

main :: IO ()
main = do
  forM_ edges $ \a -> print (concatMap (ints a) [minBound, -1, 40000], words' (fromIntegral a) 0xf0f0f0f0f0f0f0f0)
  print (case decodeDouble_Int64# -0.75## of (# m, e #) -> (I# m, I# e), F# (word2Float# 18446744073709551615##))
  print (F# (sqrtFloat# 2.0# `plusFloat#` 0.1#), D# (2.0## **## 0.5##), C# (chr# 955#))
  print (unpackCStringUtf8# "\xce\xbb!"#, I# (cstringLength# "four\0five"#), I# (dataToTag# GT))
  print (map describe [0, -1, 2, 3])
  let point = Point { across = 3# +# 4#, up = 0.5## }
  print (I# (across point), D# (up point { up = 2.0## }), case Count 2# of Count n -> I# n)

  attempt (ignore (failing ()))
  attempt (let unused = failing () in "not evaluated")
  attempt (let (# a, _ #) = error "evaluated" :: (# (), () #) in const "lazy pattern" a)
  attempt (let !(I# n) = error "evaluated" in "not evaluated")
  attempt (case (# error "evaluated" :: (), 1# #) of (# _, _ #) -> "lazy component")

  print (triangle 100, triangle 100, sum (map triangle [1 .. 10]))
  print $ runST $ ST $ \s0 -> case newArray# 3# 'a' s0 of
    (# s1, array #) -> case swapped (writeArray# array 1# 'b' s1) array of
      (# s2, a, b #) -> case freezeArray# array 0# 3# (copyMutableArray# array 0# array 1# 2# s2) of
        (# s3, frozen #) -> (# s3, ([a, b], [case indexArray# frozen i of (# x #) -> x | I# i <- [0 .. 2]]) #)

  counter@(IORef (STRef var)) <- newIORef (0 :: Int)
  let bump = Thread (\s -> case atomicModifyMutVar_# var (+ 1) s of (# t, old, _ #) -> (# t, old #))
      Thread thrice = mapM (const bump) "abc"
  IO thrice >>= print
  delayed <- mapM (\_ -> later (atomicModifyIORef' counter (\n -> (n + 1, n)))) "xyz"
  readIORef counter >>= print
  mapM_ print (reverse delayed)
  IO (catch# (raiseIO# (toException Overflow)) (\e -> unIO (print (e :: SomeException))))
  bytes
  ForeignPtr address (PlainPtr pinned) <- mallocPlainForeignPtrBytes 8
  IO $ \s0 -> case readInt8Array# pinned 2# (writeInt8OffAddr# address 2# -7# s0) of
    (# s1, n #) -> unIO (print (I# n)) s1
  case (listArray (1, 3) [10, 20, 30] :: UArray Int Word16, listArray (0, 1) "xy" :: Array Int Char) of
    (UArray _ _ count packed, Array _ high _ boxed) -> case indexArray# boxed 1# of
      (# y #) -> print (count, W16# (indexWord16Array# packed 2#), high, y, (UArray 0 5 6 packed :: UArray Int Word8) ! 2)
