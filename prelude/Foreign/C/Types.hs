{-# LANGUAGE DerivingStrategies #-}

-- | The types of C, as they are on 64-bit Linux.
module Foreign.C.Types
  ( CChar (..), CSChar (..), CUChar (..), CShort (..), CUShort (..), CInt (..), CUInt (..), CLong (..), CULong (..)
  , CLLong (..), CULLong (..), CBool (..), CPtrdiff (..), CSize (..), CWchar (..), CSigAtomic (..), CIntPtr (..)
  , CUIntPtr (..), CIntMax (..), CUIntMax (..), CClock (..), CTime (..), CUSeconds (..), CSUSeconds (..), CFloat (..)
  , CDouble (..), CFile, CFpos, CJmpBuf
  ) where

import Data.Bits (Bits, FiniteBits)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Ix (Ix)
import Data.Word (Word16, Word32, Word64, Word8)
import Foreign.Storable (Storable)

-- | @char@.
newtype CChar = CChar Int8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @signed char@.
newtype CSChar = CSChar Int8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @unsigned char@.
newtype CUChar = CUChar Word8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @short@.
newtype CShort = CShort Int16
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @unsigned short@.
newtype CUShort = CUShort Word16
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @int@.
newtype CInt = CInt Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @unsigned int@.
newtype CUInt = CUInt Word32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @long@.
newtype CLong = CLong Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @unsigned long@.
newtype CULong = CULong Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @long long@.
newtype CLLong = CLLong Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @unsigned long long@.
newtype CULLong = CULLong Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @bool@.
newtype CBool = CBool Word8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @ptrdiff_t@.
newtype CPtrdiff = CPtrdiff Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @size_t@.
newtype CSize = CSize Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @wchar_t@.
newtype CWchar = CWchar Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @sig_atomic_t@.
newtype CSigAtomic = CSigAtomic Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @intptr_t@.
newtype CIntPtr = CIntPtr Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @uintptr_t@.
newtype CUIntPtr = CUIntPtr Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @intmax_t@.
newtype CIntMax = CIntMax Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @uintmax_t@.
newtype CUIntMax = CUIntMax Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | @clock_t@.
newtype CClock = CClock Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Storable)

-- | @time_t@.
newtype CTime = CTime Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Storable)

-- | @useconds_t@.
newtype CUSeconds = CUSeconds Word32
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Storable)

-- | @suseconds_t@.
newtype CSUSeconds = CSUSeconds Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Storable)

-- | @float@.
newtype CFloat = CFloat Float
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat, Storable)

-- | @double@.
newtype CDouble = CDouble Double
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat, Storable)

-- | @FILE@, which is used only through a pointer.
data CFile

-- | @fpos_t@, which is used only through a pointer.
data CFpos

-- | @jmp_buf@, which is used only through a pointer.
data CJmpBuf
