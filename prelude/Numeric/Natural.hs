-- | Whole numbers of any size that are not negative.
module Numeric.Natural (Natural) where

import Naira.Internal.Base (raiseUnderflow)
import Naira.Internal.Bits (Bits (..))
import Naira.Internal.Ix (Ix)

-- | An operation whose result would be negative throws @Underflow@.
newtype Natural = Natural Integer deriving (Eq, Ord, Real, Integral, Ix)

instance Num Natural where
  Natural a + Natural b = Natural (a + b)
  Natural a - Natural b = fromInteger (a - b)
  Natural a * Natural b = Natural (a * b)
  abs n = n
  signum (Natural n) = Natural (signum n)
  fromInteger n = if n < 0 then raiseUnderflow () else Natural n

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = if n < 0 then errorWithoutStackTrace "toEnum: unexpected negative Int" else fromIntegral n
  fromEnum (Natural n) = fromEnum n
  enumFrom (Natural a) = map Natural [a ..]
  enumFromThen (Natural a) (Natural b) = map Natural (if b >= a then [a, b ..] else [a, b .. 0])
  enumFromTo (Natural a) (Natural z) = map Natural [a .. z]
  enumFromThenTo (Natural a) (Natural b) (Natural z) = map Natural [a, b .. z]

instance Bits Natural where
  Natural a .&. Natural b = Natural (a .&. b)
  Natural a .|. Natural b = Natural (a .|. b)
  xor (Natural a) (Natural b) = Natural (xor a b)
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  shift (Natural a) n = Natural (shift a n)
  shiftL (Natural a) n = Natural (shiftL a n)
  shiftR (Natural a) n = Natural (shiftR a n)
  rotate = shift
  zeroBits = 0
  bit n = Natural (bit n)
  clearBit (Natural a) n = Natural (clearBit a n)
  testBit (Natural a) n = testBit a n
  bitSizeMaybe _ = Nothing
  popCount (Natural a) = popCount a
  isSigned _ = False

instance Show Natural where
  showsPrec context (Natural n) = showsPrec context n

instance Read Natural where
  readsPrec context text = [(Natural n, rest) | (n, rest) <- readsPrec context text, n >= 0]
