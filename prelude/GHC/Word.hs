{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Unsigned integers of fixed widths, with the constructors that GHC gives them.
module GHC.Word
  ( Word (W#), Word8 (W8#), Word16 (W16#), Word32 (W32#), Word64 (W64#), byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64, uncheckedShiftL64#, uncheckedShiftRL64#
  ) where

import Data.Word
import GHC.Types (pattern W#)
import Naira.Internal.Primop.Int
import Naira.Internal.Unboxed

foreign import prim "coerce" retype :: a -> b

-- | The number in a word. One that is given must be in range.
pattern W8# :: Word# -> Word8
pattern W8# x <- (retype -> x) where W8# x = retype x
{-# COMPLETE W8# #-}

-- | The number in a word. One that is given must be in range.
pattern W16# :: Word# -> Word16
pattern W16# x <- (retype -> x) where W16# x = retype x
{-# COMPLETE W16# #-}

-- | The number in a word. One that is given must be in range.
pattern W32# :: Word# -> Word32
pattern W32# x <- (retype -> x) where W32# x = retype x
{-# COMPLETE W32# #-}

-- | The number in a word.
pattern W64# :: Word# -> Word64
pattern W64# x <- (retype -> x) where W64# x = retype x
{-# COMPLETE W64# #-}
