{-# LANGUAGE DerivingStrategies #-}

-- | Unsigned integers of fixed widths, which wrap on overflow.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Naira.Internal.Bits
import Naira.Internal.Ix (Ix)
import Naira.Internal.Primitive (wordReverseBits, wordShiftRight, wordSwapBytes)
import Naira.Internal.Sized (Sized (..), Width (..))

-- | An unsigned integer of 8 bits.
newtype Word8 = Word8 (Sized Word8)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits)

instance Width Word8 where
  widthName _ = "Word8"
  widthBits _ = 8
  widthSigned _ = False

-- | An unsigned integer of 16 bits.
newtype Word16 = Word16 (Sized Word16)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits)

instance Width Word16 where
  widthName _ = "Word16"
  widthBits _ = 16
  widthSigned _ = False

-- | An unsigned integer of 32 bits.
newtype Word32 = Word32 (Sized Word32)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits)

instance Width Word32 where
  widthName _ = "Word32"
  widthBits _ = 32
  widthSigned _ = False

-- | An unsigned integer of 64 bits.
newtype Word64 = Word64 (Sized Word64)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits)

instance Width Word64 where
  widthName _ = "Word64"
  widthBits _ = 64
  widthSigned _ = False

-- Applies a reversal of a whole machine word to a narrower one, whose result is then in the top bits.
reversing :: (FiniteBits a, Integral a) => (Int -> Int) -> a -> a
reversing reversal a = fromIntegral (wordShiftRight (reversal (fromIntegral a)) (64 - finiteBitSize a))

-- | Reverses the order of the bytes.
byteSwap16 :: Word16 -> Word16
byteSwap16 = reversing wordSwapBytes

-- | Reverses the order of the bytes.
byteSwap32 :: Word32 -> Word32
byteSwap32 = reversing wordSwapBytes

-- | Reverses the order of the bytes.
byteSwap64 :: Word64 -> Word64
byteSwap64 = reversing wordSwapBytes

-- | Reverses the order of the bits.
bitReverse8 :: Word8 -> Word8
bitReverse8 = reversing wordReverseBits

-- | Reverses the order of the bits.
bitReverse16 :: Word16 -> Word16
bitReverse16 = reversing wordReverseBits

-- | Reverses the order of the bits.
bitReverse32 :: Word32 -> Word32
bitReverse32 = reversing wordReverseBits

-- | Reverses the order of the bits.
bitReverse64 :: Word64 -> Word64
bitReverse64 = reversing wordReverseBits
