-- | Immutable arrays with lazy elements: "Data.Array.IArray" at one type.
module Data.Array
  ( module Data.Ix, Array
  , array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  ) where

import Data.Ix
import Naira.Internal.Array (Array)
import qualified Naira.Internal.Array as Any

infixl 9 !, //

-- | An array from its bounds and pairs of an index and an element.
array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array = Any.array
{-# INLINE array #-}

-- | An array from its bounds and its elements in order.
listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray = Any.listArray
{-# INLINE listArray #-}

-- | An array whose elements start alike and take in the values given for their index, strictly.
accumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> Array i e
accumArray = Any.accumArray
{-# INLINE accumArray #-}

-- | The element at an index.
(!) :: Ix i => Array i e -> i -> e
(!) = (Any.!)
{-# INLINE (!) #-}

-- | The lowest and highest index.
bounds :: Array i e -> (i, i)
bounds = Any.bounds
{-# INLINE bounds #-}

-- | The indices, in order.
indices :: Ix i => Array i e -> [i]
indices = Any.indices
{-# INLINE indices #-}

-- | The elements, in order.
elems :: Array i e -> [e]
elems = Any.elems
{-# INLINE elems #-}

-- | Each index with its element, in order.
assocs :: Ix i => Array i e -> [(i, e)]
assocs = Any.assocs
{-# INLINE assocs #-}

-- | A copy with some elements replaced.
(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
(//) = (Any.//)
{-# INLINE (//) #-}

-- | A copy whose elements take in the values given for their index, strictly.
accum :: Ix i => (e -> x -> e) -> Array i e -> [(i, x)] -> Array i e
accum = Any.accum
{-# INLINE accum #-}

-- | An array with these bounds, whose elements are found in another through a function of the index.
ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap = Any.ixmap
{-# INLINE ixmap #-}
