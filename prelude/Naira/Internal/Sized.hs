{-# LANGUAGE DerivingStrategies, NoImplicitPrelude #-}

-- | Integers of a fixed width, written once for every width. 'Word' and the types of "Data.Int" and "Data.Word" are
-- newtypes that derive their instances from these, and specialisation leaves only the machine's operations.
module Naira.Internal.Sized (Sized (..), Width (..), Word (..)) where

import Naira.Internal.Base
import Naira.Internal.Bits
import Naira.Internal.Enum
import Naira.Internal.Ix
import Naira.Internal.Num
import Naira.Internal.Primitive
import Naira.Internal.Read
import Naira.Internal.Real
import Naira.Internal.Show

-- | A number held in an 'Int', whose bits above the width repeat its sign, or are 0 if it has none.
newtype Sized w = Sized Int

-- | The width of the type that names it. The arguments are never evaluated.
class Width w where
  widthName :: Sized w -> String
  widthBits :: Sized w -> Int
  widthSigned :: Sized w -> Bool

-- | An unsigned machine word.
newtype Word = Word (Sized Word)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits)

instance Width Word where
  widthName _ = "Word"
  widthBits _ = 64
  widthSigned _ = False

-- Keeps the low bits.
narrow :: forall w. Width w => Int -> Sized w
narrow n
  | spare == 0 = Sized n
  | widthSigned sample = Sized (intShiftRight (intShiftLeft n spare) spare)
  | otherwise = Sized (n .&. wordShiftRight (-1) spare)
  where
    sample = Sized 0 :: Sized w
    spare = 64 - widthBits sample
{-# INLINE narrow #-}

-- Whether the type has values that an Int's own operations would take to be negative.
exceedsInt :: Width w => Sized w -> Bool
exceedsInt a = not (widthSigned a) && widthBits a == 64
{-# INLINE exceedsInt #-}

-- The Int with the same place in the order of its type, and back.
rank :: Width w => Sized w -> Int
rank a@(Sized n) = if exceedsInt a then xor n minBound else n
{-# INLINE rank #-}

unrank :: forall w. Width w => Int -> Sized w
unrank n = Sized (rank (Sized n :: Sized w))
{-# INLINE unrank #-}

-- The bits within the width, without the copies of the sign.
ownBits :: Width w => Sized w -> Int
ownBits a@(Sized n) = n .&. wordShiftRight (-1) (64 - widthBits a)
{-# INLINE ownBits #-}

instance Eq (Sized w) where
  Sized a == Sized b = a == b

instance Width w => Ord (Sized w) where
  compare a b = compare (rank a) (rank b)
  a < b = rank a < rank b
  {-# INLINE (<) #-}
  a <= b = rank a <= rank b
  {-# INLINE (<=) #-}
  a > b = b < a
  {-# INLINE (>) #-}
  a >= b = b <= a
  {-# INLINE (>=) #-}

instance Width w => Show (Sized w) where
  showsPrec context a = showsPrec context (toInteger a)

-- A number that is too large wraps.
instance Width w => Read (Sized w) where
  readsPrec context text = [(narrow n, rest) | (n, rest) <- readsPrec context text]

instance Width w => Bounded (Sized w) where
  minBound = let sample = Sized 0 :: Sized w in if widthSigned sample then bit (widthBits sample - 1) else sample
  {-# INLINE minBound #-}
  maxBound = complement minBound
  {-# INLINE maxBound #-}

instance Width w => Num (Sized w) where
  Sized a + Sized b = narrow (a + b)
  {-# INLINE (+) #-}
  Sized a - Sized b = narrow (a - b)
  {-# INLINE (-) #-}
  Sized a * Sized b = narrow (a * b)
  {-# INLINE (*) #-}
  negate (Sized a) = narrow (negate a)
  abs a = if a < 0 then negate a else a
  signum a = if a < 0 then -1 else if a == 0 then 0 else 1
  fromInteger n = narrow (fromInteger n)
  {-# INLINE fromInteger #-}

instance Width w => Real (Sized w) where
  toRational a = toInteger a :% 1
  toFractional a = fromIntegral a

-- Divides with the first function if the type is signed, else with the second.
divideWith :: Width w => (Int -> Int -> Int) -> (Int -> Int -> Int) -> Sized w -> Sized w -> Sized w
divideWith signed unsigned a@(Sized !x) (Sized y)
  | y == 0 = raiseDivideByZero ()
  | otherwise = Sized (if widthSigned a then signed x y else unsigned x y)
{-# INLINE divideWith #-}

overflows :: Width w => Sized w -> Sized w -> Bool
overflows a b = widthSigned a && b == -1 && a == minBound
{-# INLINE overflows #-}

instance Width w => Integral (Sized w) where
  quot a b = if overflows a b then raiseOverflow () else divideWith intQuot wordQuot a b
  {-# INLINE quot #-}
  rem a b = divideWith intRem wordRem a b
  {-# INLINE rem #-}
  div a b = if overflows a b then raiseOverflow () else divideWith intDiv wordQuot a b
  {-# INLINE div #-}
  mod a b = divideWith intMod wordRem a b
  {-# INLINE mod #-}
  quotRem a b = let !r = rem a b in (quot a b, r)
  {-# INLINE quotRem #-}
  divMod a b = let !r = mod a b in (div a b, r)
  {-# INLINE divMod #-}
  toInteger a@(Sized n) = if exceedsInt a then wordToInteger n else intToInteger n
  {-# INLINE toInteger #-}

enumFailure :: String -> String -> String -> a
enumFailure method name problem =
  errorWithoutStackTrace ("Enum." `append` method `append` '{' : name `append` "}: " `append` problem)
{-# NOINLINE enumFailure #-}

outside :: String -> Integer -> String -> (Integer, Integer) -> String
outside subject n limits bounds =
  subject `append` " (" `append` shows n (") is outside of " `append` limits `append` show bounds)

instance Width w => Enum (Sized w) where
  succ a = if a == maxBound then enumFailure "succ" (widthName a) "tried to take `succ' of maxBound" else a + 1
  pred a = if a == minBound then enumFailure "pred" (widthName a) "tried to take `pred' of minBound" else a - 1
  toEnum n
    | a == Sized n && (widthSigned a || n >= 0) = a
    | otherwise = enumFailure "toEnum" (widthName a) (outside "tag" (toInteger n) "bounds " bounds)
    where
      a = narrow n :: Sized w
      bounds = (toInteger (minBound :: Sized w), toInteger (maxBound :: Sized w))
  fromEnum a@(Sized n)
    | exceedsInt a && n < 0 =
        enumFailure "fromEnum" (widthName a) (outside "value" (toInteger a) "Int's bounds " bounds)
    | otherwise = n
    where
      bounds = (toInteger (minBound :: Int), toInteger (maxBound :: Int))
  enumFrom a = enumFromTo a maxBound
  {-# INLINE enumFrom #-}
  enumFromThen a b = enumFromThenTo a b (if b >= a then maxBound else minBound)
  enumFromTo a z = countUp unrank (rank a) (rank z)
  {-# INLINE enumFromTo #-}
  enumFromThenTo a b z = countBy unrank (rank a) (rank b) (rank z)
  {-# INLINE enumFromThenTo #-}

instance Width w => Ix (Sized w) where
  range (low, high) = enumFromTo low high
  unsafeIndex (Sized low, _) (Sized i) = i - low
  inRange (low, high) i = low <= i && i <= high
  {-# INLINE inRange #-}

instance Width w => Bits (Sized w) where
  Sized a .&. Sized b = Sized (a .&. b)
  Sized a .|. Sized b = Sized (a .|. b)
  xor (Sized a) (Sized b) = Sized (xor a b)
  complement (Sized a) = narrow (complement a)
  {-# INLINE complement #-}
  shiftL (Sized a) n = narrow (shiftL a n)
  {-# INLINE shiftL #-}
  shiftR a@(Sized x) n
    | not (exceedsInt a) = Sized (shiftR x n)
    | wordLt n 64 = Sized (wordShiftRight x n)
    | otherwise = if n < 0 then raiseOverflow () else Sized 0
  {-# INLINE shiftR #-}
  unsafeShiftL (Sized a) n = narrow (unsafeShiftL a n)
  {-# INLINE unsafeShiftL #-}
  unsafeShiftR a@(Sized x) n = Sized (if exceedsInt a then wordShiftRight x n else unsafeShiftR x n)
  {-# INLINE unsafeShiftR #-}
  rotate a n =
    let left = n .&. (widthBits a - 1)
     in narrow (intShiftLeft (ownBits a) left .|. wordShiftRight (ownBits a) (widthBits a - left))
  {-# INLINE rotate #-}
  zeroBits = Sized 0
  bit n = narrow (bit n)
  {-# INLINE bit #-}
  testBit a n = testBit (ownBits a) n
  {-# INLINE testBit #-}
  bitSizeMaybe a = Just (widthBits a)
  popCount a = popCount (ownBits a)
  isSigned a = widthSigned a

instance Width w => FiniteBits (Sized w) where
  finiteBitSize a = widthBits a
  countLeadingZeros a = countLeadingZeros (ownBits a) - (64 - widthBits a)
  countTrailingZeros a@(Sized n) = min (widthBits a) (countTrailingZeros n)
