-- | Arithmetic on addresses.
module Naira.Internal.Ptr
  ( Ptr (..), nullPtr, castPtr, plusPtr, alignPtr, minusPtr
  , FunPtr (..), nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr
  ) where

import Naira.Internal.Address
import Naira.Internal.Primitive (intAnd, wordLt, wordRem, wordShiftRight)

instance Ord (Ptr a) where
  compare a b = if a < b then LT else if a == b then EQ else GT
  Ptr a < Ptr b = wordLt a b
  a <= b = not (b < a)
  a > b = b < a
  a >= b = not (a < b)

instance Show (Ptr a) where
  showsPrec _ (Ptr address) = showString ("0x" ++ map digit [60, 56 .. 0])
    where
      digit place = "0123456789abcdef" !! intAnd (wordShiftRight address place) 15

instance Ord (FunPtr a) where
  compare (FunPtr a) (FunPtr b) = compare a b

instance Show (FunPtr a) where
  showsPrec context (FunPtr pointer) = showsPrec context pointer

-- | The address of nothing.
nullPtr :: Ptr a
nullPtr = Ptr 0

-- | The same address, at another type.
castPtr :: Ptr a -> Ptr b
castPtr (Ptr address) = Ptr address

-- | The address so many bytes further on.
plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Ptr address) bytes = Ptr (address + bytes)
{-# INLINE plusPtr #-}

-- | The first address from this one on that is a multiple of the number.
alignPtr :: Ptr a -> Int -> Ptr a
alignPtr pointer@(Ptr address) multiple
  | multiple == 0 = Ptr (address `rem` multiple)
  | otherwise = case wordRem address multiple of
      0 -> pointer
      excess -> pointer `plusPtr` (multiple - excess)

-- | The distance in bytes from the second address to the first.
minusPtr :: Ptr a -> Ptr b -> Int
minusPtr (Ptr a) (Ptr b) = a - b
{-# INLINE minusPtr #-}

-- | The address of no function.
nullFunPtr :: FunPtr a
nullFunPtr = FunPtr nullPtr

-- | The same function, at another type.
castFunPtr :: FunPtr a -> FunPtr b
castFunPtr (FunPtr pointer) = FunPtr (castPtr pointer)

-- | A function's address, as that of data.
castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (FunPtr pointer) = castPtr pointer

-- | An address of data, as that of a function.
castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr = FunPtr . castPtr
