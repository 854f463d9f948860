-- | Packed strings of bytes, whose parts share their memory. Import this module qualified.
module Data.ByteString
  ( module Exports, pack, unpack, singleton, replicate, cons, snoc, head, last, maximum, minimum, uncons, unsnoc
  , index, map, intersperse, foldl, foldl', foldr, foldr', foldl1, foldl1', foldr1, foldr1', concatMap, any, all
  , scanl, scanr, scanl1, scanr1, mapAccumL, mapAccumR, unfoldr, unfoldrN, takeWhile, takeWhileEnd, dropWhile
  , dropWhileEnd, span, break, spanEnd, breakEnd, groupBy, split, splitWith, elem, notElem, find, filter, partition
  , elemIndex, elemIndexEnd, elemIndices, findIndex, findIndexEnd, findIndices, count, zip, zipWith, unzip
  ) where

import Data.Word (Word8)
import Naira.Internal.Bytes.Strict as Exports hiding (failure, packList, unpackList)
import qualified Naira.Internal.Bytes.StrictElements as Any
import Naira.Internal.Bytes.StrictIO as Exports
import Prelude (Bool, Int, Maybe)

-- | The bytes of a list.
pack :: [Word8] -> ByteString
pack = Any.pack

-- | The bytes as a list.
unpack :: ByteString -> [Word8]
unpack = Any.unpack
{-# INLINE unpack #-}

-- | One byte.
singleton :: Word8 -> ByteString
singleton = Any.singleton

-- | So many copies of a byte.
replicate :: Int -> Word8 -> ByteString
replicate = Any.replicate

-- | Adds a byte at the front, in linear time.
cons :: Word8 -> ByteString -> ByteString
cons = Any.cons

-- | Adds a byte at the end, in linear time.
snoc :: ByteString -> Word8 -> ByteString
snoc = Any.snoc

-- | The first byte, the last, the greatest and the least.
head, last, maximum, minimum :: ByteString -> Word8
head = Any.head
last = Any.last
maximum = Any.maximum
minimum = Any.minimum

-- | The first byte and the others, if there are any.
uncons :: ByteString -> Maybe (Word8, ByteString)
uncons = Any.uncons
{-# INLINE uncons #-}

-- | All but the last byte and that, if there are any.
unsnoc :: ByteString -> Maybe (ByteString, Word8)
unsnoc = Any.unsnoc
{-# INLINE unsnoc #-}

-- | The byte at an index that must be in range.
index :: ByteString -> Int -> Word8
index = Any.index
{-# INLINE index #-}

-- | Changes every byte.
map :: (Word8 -> Word8) -> ByteString -> ByteString
map = Any.map
{-# INLINE map #-}

-- | Puts a byte between the others.
intersperse :: Word8 -> ByteString -> ByteString
intersperse = Any.intersperse

-- | Folds from the left, lazily or with an evaluated accumulator.
foldl, foldl' :: (a -> Word8 -> a) -> a -> ByteString -> a
foldl = Any.foldl
foldl' = Any.foldl'
{-# INLINE foldl #-}
{-# INLINE foldl' #-}

-- | Folds from the right, lazily or with an evaluated accumulator.
foldr, foldr' :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr = Any.foldr
foldr' = Any.foldr'
{-# INLINE foldr #-}
{-# INLINE foldr' #-}

-- | The folds that start from a byte.
foldl1, foldl1', foldr1, foldr1' :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 = Any.foldl1
foldl1' = Any.foldl1'
foldr1 = Any.foldr1
foldr1' = Any.foldr1'

-- | Joins the strings that a function gives for each byte.
concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap = Any.concatMap

-- | Whether any, or all, of the bytes pass a test.
any, all :: (Word8 -> Bool) -> ByteString -> Bool
any = Any.any
all = Any.all
{-# INLINE any #-}
{-# INLINE all #-}

-- | Every accumulator of a fold from the left, or from the right.
scanl, scanr :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl = Any.scanl
scanr = Any.scanr

-- | The scans that start from a byte.
scanl1, scanr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> ByteString
scanl1 = Any.scanl1
scanr1 = Any.scanr1

-- | Maps with an accumulator, from the left or from the right.
mapAccumL, mapAccumR :: (a -> Word8 -> (a, Word8)) -> a -> ByteString -> (a, ByteString)
mapAccumL = Any.mapAccumL
mapAccumR = Any.mapAccumR

-- | Grows a string from a seed.
unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr = Any.unfoldr

-- | Grows at most so many bytes, and gives the next seed if there may be more.
unfoldrN :: Int -> (a -> Maybe (Word8, a)) -> a -> (ByteString, Maybe a)
unfoldrN = Any.unfoldrN
{-# INLINE unfoldrN #-}

-- | The longest prefix, or suffix, whose bytes pass a test; or all but that.
takeWhile, takeWhileEnd, dropWhile, dropWhileEnd :: (Word8 -> Bool) -> ByteString -> ByteString
takeWhile = Any.takeWhile
takeWhileEnd = Any.takeWhileEnd
dropWhile = Any.dropWhile
dropWhileEnd = Any.dropWhileEnd
{-# INLINE takeWhile #-}
{-# INLINE dropWhile #-}

-- | Cuts after the longest prefix, or before the longest suffix, whose bytes all pass a test, or all fail it.
span, break, spanEnd, breakEnd :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
span = Any.span
break = Any.break
spanEnd = Any.spanEnd
breakEnd = Any.breakEnd
{-# INLINE span #-}
{-# INLINE break #-}

-- | Splits into runs whose bytes are related to their first.
groupBy :: (Word8 -> Word8 -> Bool) -> ByteString -> [ByteString]
groupBy = Any.groupBy

-- | The pieces between the occurrences of a byte.
split :: Word8 -> ByteString -> [ByteString]
split = Any.split

-- | The pieces between the bytes that pass a test. An empty string has none.
splitWith :: (Word8 -> Bool) -> ByteString -> [ByteString]
splitWith = Any.splitWith
{-# INLINE splitWith #-}

-- | Whether a byte is, or is not, there.
elem, notElem :: Word8 -> ByteString -> Bool
elem = Any.elem
notElem = Any.notElem

-- | The first byte that passes a test.
find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find = Any.find

-- | The bytes that pass a test.
filter :: (Word8 -> Bool) -> ByteString -> ByteString
filter = Any.filter
{-# INLINE filter #-}

-- | The bytes that pass a test, and the others.
partition :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
partition = Any.partition

-- | The first index of a byte, and the last.
elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int
elemIndex = Any.elemIndex
elemIndexEnd = Any.elemIndexEnd

-- | Every index of a byte.
elemIndices :: Word8 -> ByteString -> [Int]
elemIndices = Any.elemIndices

-- | The first index whose byte passes a test, and the last.
findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int
findIndex = Any.findIndex
findIndexEnd = Any.findIndexEnd
{-# INLINE findIndex #-}

-- | Every index whose byte passes a test.
findIndices :: (Word8 -> Bool) -> ByteString -> [Int]
findIndices = Any.findIndices

-- | How often a byte occurs.
count :: Word8 -> ByteString -> Int
count = Any.count

-- | Pairs corresponding bytes.
zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip = Any.zip

-- | Combines corresponding bytes.
zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith = Any.zipWith
{-# INLINE zipWith #-}

-- | Separates pairs of bytes.
unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip = Any.unzip
