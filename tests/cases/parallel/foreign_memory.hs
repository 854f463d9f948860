-- Processes call C: on numbers, on memory of their own, and on memory that `main` owns, which other ranks cannot see.
-- The expected output is GHC's, with the annotation as the identity.
{-# LANGUAGE MagicHash, UnboxedTuples #-}
module Main (main) where

import Foreign
import Foreign.C
import Foreign.Marshal.Unsafe (unsafeLocalState)
import GHC.Exts
import GHC.IO (IO (..))
import Naira

foreign import ccall "cbrt" cubeRoot :: Double -> Double
foreign import ccall "strlen" size :: CString -> Int
foreign import ccall "usleep" pause :: CUInt -> IO CInt

data Sample = Sample Int# Double# ByteArray#

sample :: Int -> Sample
sample (I# n) = case runRW# (newPinnedByteArray# 8#) of
  (# s0, array #) -> case unsafeFreezeByteArray# array (writeIntArray# array 0# (n *# n) s0) of
    (# _, frozen #) -> Sample n (int2Double# n) frozen

-- It reads through the address of this PE's copy.
weigh :: Sample -> IO Int
weigh (Sample n x array) = IO $ \s0 -> case readIntOffAddr# (byteArrayContents# array) 0# s0 of
  (# s1, square #) -> (# touch# array s1, I# (n +# double2Int# x +# square) #)

-- Enough work that other PEs take some of the processes.
spread :: (Int -> a) -> [a]
spread f = foldr (\i rest -> (:) (process (busy i `seq` f i)) $! rest) [] [1 .. 24]
  where busy i = length (show (product [1 .. toInteger (1500 + i)]))

main :: IO ()
main = do
  _ <- pause 20000
  print (sum (spread (\i -> round (cubeRoot (fromIntegral (i ^ 3))))) :: Int)
  print (sum (spread (\i -> unsafeLocalState (withCString (replicate i 'x') (\text -> return $! size text)))))
  text@(Ptr address) <- newCString ['a' .. 'z']
  print (sum (spread (\i -> size (text `plusPtr` i))))
  putStrLn (spread (\(I# i) -> C# (indexCharOffAddr# address i)))
  let copied i = allocaBytes 32 $ \own -> copyBytes own text i >> peekCAStringLen (own, i)
  print (length (concat (spread (value . unsafeLocalState . copied))))
  shared <- mallocForeignPtrArray 25
  withForeignPtr shared (`pokeArray` [100 .. 124 :: Int])
  print (sum (spread (\i -> unsafeLocalState (withForeignPtr shared (`peekElemOff` i)))))
  mapM weigh (spread sample) >>= print . sum
