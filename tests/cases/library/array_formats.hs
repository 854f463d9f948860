{-# LANGUAGE FlexibleContexts #-}
-- Every packed element format, conversions between array types, and checked indices.
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array.Base (numElements, unsafeAt)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe (unsafeFreeze)
import Data.Int
import Data.Word

-- Fills with one value, overwrites some elements with another, and looks on both sides of a word's border.
exercise :: (IArray UArray e, Show e) => e -> e -> IO ()
exercise fill other = print (map (filled !) [-3, 59, 60, 61, 62, 66], numElements filled, unsafeAt filled 63)
  where filled = build fill other

build :: IArray UArray e => e -> e -> UArray Int e
build fill other = accumArray (\_ new -> new) fill (-3, 66) [(60, other), (62, other)]

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  exercise True False
  exercise 'λ' '\1114111'
  exercise (-1 :: Int8) minBound
  exercise (-2 :: Int16) maxBound
  exercise (-3 :: Int32) minBound
  exercise (minBound :: Int) maxBound
  exercise (255 :: Word8) 1
  exercise (65535 :: Word16) 2
  exercise (maxBound :: Word32) 3
  exercise (maxBound :: Word64) 4
  exercise (0.1 :: Float) (-1 / 0)
  exercise (-0.0 :: Double) 1e300

  packed <- newListArray ((0, 0), (1, 2)) [1 ..] :: IO (IOUArray (Int, Int) Int)
  boxed <- freeze packed :: IO (Array (Int, Int) Int)
  writeArray packed (1, 1) 50
  again <- thaw boxed :: IO (IOUArray (Int, Int) Int)
  halves <- mapArray (\n -> fromIntegral n / 2) packed :: IO (IOUArray (Int, Int) Double)
  column <- mapIndices (0, 1) (\row -> (row, 1)) packed :: IO (IOUArray Int Int)
  print =<< (,,) <$> getElems again <*> getElems halves <*> getAssocs column
  print (packed == packed, packed == again)
  print =<< (unsafeFreeze packed :: IO (UArray (Int, Int) Int))
  print (runSTUArray (newArray_ (1, 3)) :: UArray Int Word8)
  print (read "array (0,1) [(1,'b'),(0,'a')]" :: Array Int Char)
  print (traverse (\n -> [n, 0]) (listArray (False, True) [1, 2] :: Array Bool Int))

  let letters = listArray ('a', 'c') (1 : 2 : 3 : undefined) :: UArray Char Int
  print letters
  failure (boxed ! (0, 3))
  failure ((array (0, 1) [(0, ())] :: Array Int ()) ! 1)
  failure (runST (do { m <- newArray_ (0, 1) :: ST s (STArray s Int ()); readArray m 0 }))
  forM_ [minBound, -1, 2, maxBound] $ \i ->
    try (evaluate ((listArray (0, 1) [] :: UArray Int Bool) ! i))
      >>= putStrLn . either (\(ErrorCall _) -> "out of range") show
