-- | Operations on every type of mutable array.
module Data.Array.MArray
  ( module Data.Ix, MArray
  , newArray, newArray_, newListArray, getBounds, readArray, writeArray
  , getElems, getAssocs, mapArray, mapIndices, freeze, thaw
  ) where

import Data.Ix
import Naira.Internal.MutableArray
