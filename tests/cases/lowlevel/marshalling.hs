-- Every kind of foreign import, and the libraries that go with them.
{-# LANGUAGE CApiFFI, MagicHash, UnliftedFFITypes #-}
module Main (main) where

import Control.Exception
import Control.Monad
import Data.Complex (Complex (..))
import Data.IORef
import Foreign
import Foreign.C
import qualified Foreign.Concurrent
import Foreign.Marshal.Unsafe (unsafeLocalState)
import GHC.Exts (Addr#, Int (..), Int#)
import System.IO
import System.Mem (performGC)

newtype Code = Code CInt deriving Show

foreign import ccall toupper :: Char -> Char
foreign import ccall unsafe "static stdlib.h abs" magnitude :: Code -> Code
foreign import ccall unsafe "isdigit" isDigitCode :: CInt -> CInt
foreign import ccall unsafe "strlen" size :: Addr# -> Int#
foreign import ccall "snprintf" format :: CString -> CSize -> CString -> CDouble -> CLong -> IO CInt
foreign import ccall "rmdir" removeDirectory :: CString -> IO CInt
foreign import ccall "strtol" parseLong :: CString -> Ptr CString -> CInt -> IO CLong
foreign import ccall "&cos" cosine :: FunPtr (Double -> Double)
foreign import ccall "&puts" announce :: FunPtr (Ptr CChar -> IO ())
foreign import ccall "&opterr" optionErrors :: Ptr CInt
foreign import ccall "dynamic" real :: FunPtr (Double -> Double) -> Double -> Double
foreign import capi "math.h value M_PI" piInC :: Double
foreign import capi "limits.h value SHRT_MIN" leastShort :: CInt
foreign import capi "math.h isnan" notANumber :: Float -> Bool
foreign import capi "math.h pow" power :: CInt -> CInt -> CLong

-- More arguments of each kind than there are registers.
type Wide =
  Int8 -> Float -> Word16 -> Double -> Bool -> Char -> Ptr () -> Int64 -> Int32 -> Double -> Double -> Double ->
  Double -> Double -> Double -> Float -> StablePtr String -> IO Float
foreign import ccall "wrapper" wrapWide :: Wide -> IO (FunPtr Wide)
foreign import ccall "dynamic" callWide :: FunPtr Wide -> Wide
foreign import ccall "wrapper" wrapCount :: (Int -> Int) -> IO (FunPtr (Int -> Int))
foreign import ccall "dynamic" callCount :: FunPtr (Int -> Int) -> Int -> Int

roundTrip :: (Storable a, Show a) => a -> IO ()
roundTrip x = with x peek >>= \y -> putStr (show (y, sizeOf x, alignment x) ++ " ")

failure :: IO a -> IO ()
failure action = try action >>= putStrLn . either (\e -> show (e :: IOException)) (const "no failure")

main :: IO ()
main = do
  print (toupper 'q', magnitude (Code (-5)), isDigitCode 55 /= 0, I# (size "four"#), real cosine 0)
  print (piInC, leastShort, map notANumber [1, 0 / 0], power 2 40)
  peek optionErrors >>= print
  allocaBytes 32 $ \text -> withCString "%.2f and %ld" (\form -> format text 32 form 2.5 (-7)) >> peekCString text >>= print

  failure (withCString "no such directory" (throwErrnoPathIfMinus1_ "remove" "it" . removeDirectory))
  failure (mallocBytes (2 ^ 60) :: IO (Ptr ()))
  resetErrno
  huge <- withCString (replicate 30 '9') (\digits -> parseLong digits nullPtr 10)
  performGC
  getErrno >>= \errno -> print (huge, errno == eRANGE)

  note <- newStablePtr "kept"
  wide <- wrapWide $ \a b c d e f g h i j k l m n o p stable -> do
    performGC
    deRefStablePtr stable >>= \text -> print ((a, b, c, d, e, f, g, h, i), [j, k, l, m, n, o], p, text)
    return (b + p)
  callWide wide (-1) 0.5 65535 1e100 True '\955' (nullPtr `plusPtr` 16) minBound (-9) 1 2 3 4 5 6 0.25 note >>= print
  freeHaskellFunPtr wide >> freeStablePtr note
  counts <- forM [1 .. 3000] (\step -> wrapCount (+ step))
  nested <- wrapCount (\n -> sum [callCount count n | count <- counts])
  print (callCount nested 1)
  mapM_ freeHaskellFunPtr (nested : counts)

  roundTrip (-3 :: Int8) >> roundTrip (maxBound :: Word32) >> roundTrip True >> roundTrip (1.5 :+ (-2) :: Complex Float)
  roundTrip (minBound :: CShort) >> roundTrip '\x10ffff' >> roundTrip (nullPtr `plusPtr` (-1) :: Ptr ()) >> putStrLn ""
  withArray [1 .. 6 :: Int16] $ \array -> do
    moveArray (advancePtr array 1) array 4
    fillBytes array 255 2
    peekArray 6 array >>= print
  withCAStringLen "caf\233" peekCAStringLen >>= print
  withCWString "\955x" peekCWString >>= print
  allocaBytesAligned 10 256 (\block -> print (alignPtr block 256 == block))
  withPool (\pool -> pooledNewArray0 pool 0 [1, 2 :: CInt] >>= \a -> pooledReallocArray pool a 999 >>= peekArray0 0) >>= print
  print (unsafeLocalState (withCString "local" (lengthArray0 0)))

  withBinaryFile "block" WriteMode $ \file -> withArrayLen (take 70000 (cycle [0 .. 250 :: Word8])) (flip (hPutBuf file))
  withBinaryFile "block" ReadMode $ \file -> allocaBytes 50000 $ \block -> do
    first <- hGetChar file
    counts' <- replicateM 3 (hGetBuf file block 50000)
    peekArray 3 (block :: Ptr Word8) >>= \start -> print (first, counts', start)
    failure (hPutBuf file block 1)
    failure (hGetBuf file block (-1))

  order <- newIORef ""
  block <- mallocForeignPtrBytes 8
  forM_ "ab" (\c -> Foreign.Concurrent.addForeignPtrFinalizer block (modifyIORef order (c :)))
  withForeignPtr block (\p -> poke p (42 :: Int) >> performGC >> peek p) >>= print
  finalizeForeignPtr block >> finalizeForeignPtr block >> readIORef order >>= print
  hFlush stdout
  farewell <- newCString "finalised at the end" >>= newForeignPtr announce
  touchForeignPtr farewell
