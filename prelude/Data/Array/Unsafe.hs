-- | Conversions between mutable and immutable arrays that may share their memory.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw, castSTUArray, castIOUArray) where

import Naira.Internal.MutableArray
