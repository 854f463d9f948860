{-# LANGUAGE DerivingStrategies #-}

-- | Signed integers of fixed widths, which wrap on overflow.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Naira.Internal.Bits
import Naira.Internal.Ix (Ix)
import Naira.Internal.Sized (Sized (..), Width (..))

-- | A signed integer of 8 bits.
newtype Int8 = Int8 (Sized Int8)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits)

instance Width Int8 where
  widthName _ = "Int8"
  widthBits _ = 8
  widthSigned _ = True

-- | A signed integer of 16 bits.
newtype Int16 = Int16 (Sized Int16)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits)

instance Width Int16 where
  widthName _ = "Int16"
  widthBits _ = 16
  widthSigned _ = True

-- | A signed integer of 32 bits.
newtype Int32 = Int32 (Sized Int32)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits)

instance Width Int32 where
  widthName _ = "Int32"
  widthBits _ = 32
  widthSigned _ = True

-- | A signed integer of 64 bits.
newtype Int64 = Int64 (Sized Int64)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits)

instance Width Int64 where
  widthName _ = "Int64"
  widthBits _ = 64
  widthSigned _ = True
