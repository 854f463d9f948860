-- | Immutable arrays whose elements are evaluated and packed.
module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Data.Array.IArray
import Naira.Internal.Array (UArray)
