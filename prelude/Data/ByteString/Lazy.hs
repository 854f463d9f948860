-- | Strings of bytes that are made a chunk at a time. Import this module qualified.
module Data.ByteString.Lazy
  ( module Exports, group, pack, unpack, singleton, repeat, replicate, iterate, unfoldr, cons, cons', snoc, head
  , last, maximum, minimum, uncons, unsnoc, index, map, intersperse, foldl, foldl', foldr, foldl1, foldl1', foldr1
  , concatMap, any, all, scanl, mapAccumL, mapAccumR, takeWhile, dropWhile, filter, span, break, partition, groupBy
  , split, splitWith, elem, notElem, find, elemIndex, elemIndexEnd, elemIndices, findIndex, findIndexEnd, findIndices
  , count, zip, zipWith, unzip
  ) where

import Data.ByteString.Lazy.Internal as Exports (foldlChunks, foldrChunks)
import Data.Int (Int64)
import Data.Word (Word8)
import Naira.Internal.Bytes.Lazy as Exports
import qualified Naira.Internal.Bytes.LazyElements as Any
import Prelude (Bool, Maybe, (==))

-- | The bytes of a list.
pack :: [Word8] -> ByteString
pack = Any.pack

-- | The bytes as a list.
unpack :: ByteString -> [Word8]
unpack = Any.unpack
{-# INLINE unpack #-}

-- | One byte, or that byte for ever.
singleton, repeat :: Word8 -> ByteString
singleton = Any.singleton
repeat = Any.repeat

-- | So many copies of a byte.
replicate :: Int64 -> Word8 -> ByteString
replicate = Any.replicate

-- | A byte, and the results of applying a function to it again and again.
iterate :: (Word8 -> Word8) -> Word8 -> ByteString
iterate = Any.iterate

-- | Grows a string from a seed.
unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr = Any.unfoldr

-- | Adds a byte at the front. The primed form joins it to a short first chunk.
cons, cons' :: Word8 -> ByteString -> ByteString
cons = Any.cons
cons' = Any.cons'

-- | Adds a byte at the end.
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

-- | The byte at an index that must be in range.
index :: ByteString -> Int64 -> Word8
index = Any.index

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
{-# INLINE foldl' #-}

-- | Folds from the right.
foldr :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr = Any.foldr
{-# INLINE foldr #-}

-- | The folds that start from a byte.
foldl1, foldl1', foldr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 = Any.foldl1
foldl1' = Any.foldl1'
foldr1 = Any.foldr1

-- | Joins the strings that a function gives for each byte.
concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap = Any.concatMap

-- | Whether any, or all, of the bytes pass a test.
any, all :: (Word8 -> Bool) -> ByteString -> Bool
any = Any.any
all = Any.all

-- | Every accumulator of a fold from the left.
scanl :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl = Any.scanl

-- | Maps with an accumulator, from the left or from the right.
mapAccumL, mapAccumR :: (a -> Word8 -> (a, Word8)) -> a -> ByteString -> (a, ByteString)
mapAccumL = Any.mapAccumL
mapAccumR = Any.mapAccumR

-- | The longest prefix whose bytes pass a test, all but that, or all the bytes that pass.
takeWhile, dropWhile, filter :: (Word8 -> Bool) -> ByteString -> ByteString
takeWhile = Any.takeWhile
dropWhile = Any.dropWhile
filter = Any.filter
{-# INLINE dropWhile #-}
{-# INLINE filter #-}

-- | Cuts after the longest prefix whose bytes all pass a test, or all fail it; or sorts the bytes by it.
span, break, partition :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
span = Any.span
break = Any.break
partition = Any.partition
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

-- | The first index of a byte, and the last.
elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int64
elemIndex = Any.elemIndex
elemIndexEnd = Any.elemIndexEnd

-- | Every index of a byte.
elemIndices :: Word8 -> ByteString -> [Int64]
elemIndices = Any.elemIndices

-- | The first index whose byte passes a test, and the last.
findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int64
findIndex = Any.findIndex
findIndexEnd = Any.findIndexEnd

-- | Every index whose byte passes a test.
findIndices :: (Word8 -> Bool) -> ByteString -> [Int64]
findIndices = Any.findIndices

-- | How often a byte occurs.
count :: Word8 -> ByteString -> Int64
count = Any.count

-- | Pairs corresponding bytes.
zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip = Any.zip

-- | Combines corresponding bytes.
zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith = Any.zipWith

-- | Separates pairs of bytes.
unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip = Any.unzip

-- | The runs of equal bytes.
group :: ByteString -> [ByteString]
group = groupBy (==)
