{-# LANGUAGE NoImplicitPrelude #-}

-- | Numbers as strings of bits, in two's complement.
module Naira.Internal.Bits (Bits (..), FiniteBits (..)) where

import Naira.Internal.Base
import Naira.Internal.Num
import Naira.Internal.Primitive

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

-- | Types with bitwise operations. Bit 0 is the least significant.
class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift a n = if n >= 0 then shiftL a n else shiftR a (negate n)
  {-# INLINE shift #-}
  shiftL a n = shift a n
  shiftR a n = shift a (negate n)
  unsafeShiftL a n = shiftL a n
  unsafeShiftR a n = shiftR a n
  rotate a n = if n >= 0 then rotateL a n else rotateR a (negate n)
  rotateL a n = rotate a n
  rotateR a n = rotate a (negate n)
  zeroBits = clearBit (bit 0) 0
  setBit a n = a .|. bit n
  clearBit a n = a .&. complement (bit n)
  complementBit a n = xor a (bit n)
  bitSize a = maybe (errorWithoutStackTrace "bitSize is undefined") id (bitSizeMaybe a)

-- | Types with a fixed number of bits. An instance defines 'finiteBitSize'.
class Bits b => FiniteBits b where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros b = let top = finiteBitSize b - 1 in until (\n -> n > top || testBit b (top - n)) (+ 1) 0
  countTrailingZeros b = until (\n -> n >= finiteBitSize b || testBit b n) (+ 1) 0

-- Chooses between a shift within the word and the result of shifting everything out.
shifted :: Int -> Int -> Int -> Int
shifted n within beyond
  | wordLt n 64 = within
  | n < 0 = raiseOverflow ()
  | otherwise = beyond
{-# INLINE shifted #-}

instance Bits Int where
  a .&. b = intAnd a b
  a .|. b = intOr a b
  xor a b = intXor a b
  complement a = intXor a (-1)
  shiftL !a n = shifted n (intShiftLeft a n) 0
  {-# INLINE shiftL #-}
  shiftR !a n = shifted n (intShiftRight a n) (intShiftRight a 63)
  {-# INLINE shiftR #-}
  unsafeShiftL a n = intShiftLeft a n
  unsafeShiftR a n = intShiftRight a n
  rotate a n = intOr (intShiftLeft a n) (wordShiftRight a (negate n))
  zeroBits = 0
  bit n = shiftL 1 n
  {-# INLINE bit #-}
  testBit a n = a .&. bit n /= 0
  {-# INLINE testBit #-}
  bitSizeMaybe _ = Just 64
  popCount a = intPopCount a
  isSigned _ = True

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros a = intLeadingZeros a
  countTrailingZeros a = intTrailingZeros a

instance Bits Integer where
  a .&. b = integerAnd a b
  a .|. b = integerOr a b
  xor a b = integerXor a b
  complement a = -1 - a
  shiftL a n = if n < 0 then raiseOverflow () else integerShiftLeft a n
  shiftR a n = if n < 0 then raiseOverflow () else integerShiftRight a n
  rotate a n = shift a n
  zeroBits = 0
  bit n = shiftL 1 n
  testBit a n = if n < 0 then a < 0 else integerTestBit a n
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  popCount a = if a < 0 then negate (integerPopCount a) else integerPopCount a
  isSigned _ = True

instance Bits Bool where
  a .&. b = a && b
  a .|. b = a || b
  xor a b = a /= b
  complement a = not a
  shift a n = n == 0 && a
  rotate a _ = a
  bit n = n == 0
  testBit a n = n == 0 && a
  bitSizeMaybe _ = Just 1
  popCount a = if a then 1 else 0
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1
