{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Signed integers of fixed widths, with the constructors that GHC gives them.
module GHC.Int
  ( Int (I#), Int8 (I8#), Int16 (I16#), Int32 (I32#), Int64 (I64#), uncheckedIShiftL64#, uncheckedIShiftRA64#
  ) where

import Data.Int
import GHC.Types (pattern I#)
import Naira.Internal.Primop.Int
import Naira.Internal.Unboxed

foreign import prim "coerce" retype :: a -> b

-- | The number in a word. One that is given must be in range.
pattern I8# :: Int# -> Int8
pattern I8# x <- (retype -> x) where I8# x = retype x
{-# COMPLETE I8# #-}

-- | The number in a word. One that is given must be in range.
pattern I16# :: Int# -> Int16
pattern I16# x <- (retype -> x) where I16# x = retype x
{-# COMPLETE I16# #-}

-- | The number in a word. One that is given must be in range.
pattern I32# :: Int# -> Int32
pattern I32# x <- (retype -> x) where I32# x = retype x
{-# COMPLETE I32# #-}

-- | The number in a word.
pattern I64# :: Int# -> Int64
pattern I64# x <- (retype -> x) where I64# x = retype x
{-# COMPLETE I64# #-}
