{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | The array types, with the constructors that GHC gives them. Each holds the two bounds, the number of elements and
-- an unlifted array.
module Naira.Internal.Primop.Grid (Array (Array), STArray (STArray), UArray (UArray), STUArray (STUArray)) where

import Data.Array.ST (STArray, STUArray)
import Data.Array.Unboxed (Array, UArray)
import Naira.Internal.Array (fromGrid, gridOf)
import Naira.Internal.Grid (Grid (..))
import Naira.Internal.Primop.Array (Array#, MutableArray#)
import Naira.Internal.Primop.ByteArray (ByteArray#, MutableByteArray#)

foreign import prim "coerce" retype :: a -> b

-- | An immutable array of lazy elements.
pattern Array :: i -> i -> Int -> Array# e -> Array i e
pattern Array low high count store <- (gridOf -> Grid low high count (retype -> store))
  where Array low high count store = fromGrid (Grid low high count (retype store))
{-# COMPLETE Array #-}

-- | A mutable array of lazy elements.
pattern STArray :: i -> i -> Int -> MutableArray# s e -> STArray s i e
pattern STArray low high count store <- (gridOf -> Grid low high count (retype -> store))
  where STArray low high count store = fromGrid (Grid low high count (retype store))
{-# COMPLETE STArray #-}

-- | An immutable array of packed elements. Its bytes are a whole number of words.
pattern UArray :: i -> i -> Int -> ByteArray# -> UArray i e
pattern UArray low high count store <- (gridOf -> Grid low high count (retype -> store))
  where UArray low high count store = fromGrid (Grid low high count (retype store))
{-# COMPLETE UArray #-}

-- | A mutable array of packed elements.
pattern STUArray :: i -> i -> Int -> MutableByteArray# s -> STUArray s i e
pattern STUArray low high count store <- (gridOf -> Grid low high count (retype -> store))
  where STUArray low high count store = fromGrid (Grid low high count (retype store))
{-# COMPLETE STUArray #-}
