{-# LANGUAGE DerivingStrategies #-}

-- | Addresses of data and of functions.
module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, alignPtr, minusPtr
  , FunPtr, nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr, freeHaskellFunPtr
  , IntPtr (..), ptrToIntPtr, intPtrToPtr, WordPtr (..), ptrToWordPtr, wordPtrToPtr
  ) where

import Data.Bits (Bits, FiniteBits)
import Data.Ix (Ix)
import Foreign.Storable (Storable)
import Naira.Internal.Foreign (freeHaskellFunPtr)
import Naira.Internal.Ptr

-- | A signed integer that can hold an address.
newtype IntPtr = IntPtr Int
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | An unsigned integer that can hold an address.
newtype WordPtr = WordPtr Word
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Storable)

-- | The address as a number.
ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr (Ptr address) = IntPtr address

-- | The number as an address.
intPtrToPtr :: IntPtr -> Ptr a
intPtrToPtr (IntPtr address) = Ptr address

-- | The address as a number.
ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr (Ptr address) = fromIntegral address

-- | The number as an address.
wordPtrToPtr :: WordPtr -> Ptr a
wordPtrToPtr = Ptr . fromIntegral
