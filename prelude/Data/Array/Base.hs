-- | Every array operation, with those that take unchecked offsets from 0 instead of indices.
module Data.Array.Base
  ( IArray, UArray (..), MArray, STUArray (..)
  , array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, amap, ixmap
  , numElements, unsafeAt, unsafeArray, unsafeReplace, unsafeAccum, unsafeAccumArray, safeIndex, safeRangeSize
  , newArray, newArray_, newListArray, getBounds, readArray, writeArray
  , getElems, getAssocs, mapArray, mapIndices, freeze, thaw
  , getNumElements, unsafeNewArray_, unsafeRead, unsafeWrite, unsafeFreeze, unsafeThaw, castSTUArray
  ) where

import Naira.Internal.Array hiding (UArray)
import Naira.Internal.Grid (safeIndex, safeRangeSize)
import Naira.Internal.MutableArray
import Naira.Internal.Primop.Grid (STUArray (..), UArray (..))
