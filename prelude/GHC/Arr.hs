-- | Boxed arrays, with the operations that take unchecked offsets from 0.
module GHC.Arr
  ( module Data.Array, Array (..), Ix (range, index, unsafeIndex, inRange, rangeSize, unsafeRangeSize)
  , numElements, unsafeAt, unsafeArray, unsafeReplace, unsafeAccum, unsafeAccumArray, amap, safeIndex, safeRangeSize
  , STArray (..), newSTArray, boundsSTArray, numElementsSTArray, readSTArray, writeSTArray, unsafeReadSTArray
  , unsafeWriteSTArray, freezeSTArray, thawSTArray, unsafeFreezeSTArray, unsafeThawSTArray
  ) where

import Data.Array
import qualified Naira.Internal.Array as Any hiding (Array)
import Naira.Internal.Grid (Grid (..), gridBounds, safeIndex, safeRangeSize)
import Naira.Internal.Ix (Ix (..))
import Naira.Internal.MutableArray
import Naira.Internal.Primop.Grid (Array (..), STArray (..))
import Naira.Internal.ST (ST)

-- | How many elements there are.
numElements :: Array i e -> Int
numElements = Any.numElements

-- | The element at an offset.
unsafeAt :: Array i e -> Int -> e
unsafeAt = Any.unsafeAt

-- | 'array' with offsets.
unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> Array i e
unsafeArray = Any.unsafeArray

-- | '//' with offsets.
unsafeReplace :: Array i e -> [(Int, e)] -> Array i e
unsafeReplace = Any.unsafeReplace

-- | 'accum' with offsets.
unsafeAccum :: (e -> x -> e) -> Array i e -> [(Int, x)] -> Array i e
unsafeAccum = Any.unsafeAccum

-- | 'accumArray' with offsets.
unsafeAccumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> Array i e
unsafeAccumArray = Any.unsafeAccumArray

-- | 'fmap'.
amap :: (a -> b) -> Array i a -> Array i b
amap = fmap

-- | An array of copies of an element.
newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray = newArray

-- | The lowest and highest index.
boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray = gridBounds . Any.gridOf

-- | How many elements there are.
numElementsSTArray :: STArray s i e -> Int
numElementsSTArray items = case Any.gridOf items of Grid _ _ size _ -> size

-- | The element at an index.
readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray = readArray

-- | Replaces the element at an index.
writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray = writeArray

-- | The element at an offset.
unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray = unsafeRead

-- | Replaces the element at an offset.
unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray = unsafeWrite

-- | An immutable copy, or the array itself, which must not be written again.
freezeSTArray, unsafeFreezeSTArray :: STArray s i e -> ST s (Array i e)
freezeSTArray = freeze
unsafeFreezeSTArray = unsafeFreeze

-- | A mutable copy.
thawSTArray, unsafeThawSTArray :: Array i e -> ST s (STArray s i e)
thawSTArray = thaw
unsafeThawSTArray = unsafeThaw
