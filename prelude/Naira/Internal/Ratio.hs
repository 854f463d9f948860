{-# LANGUAGE NoImplicitPrelude #-}

-- | Arithmetic on exact fractions.
module Naira.Internal.Ratio ((%), numerator, denominator) where

import Naira.Internal.Base
import Naira.Internal.Enum
import Naira.Internal.Num
import Naira.Internal.Real
import Naira.Internal.Show

infixl 7 %

-- | The fraction with this numerator and denominator, in lowest terms.
(%) :: Integral a => a -> a -> Ratio a
n % d = if d < 0 then lowestTerms (negate n) (negate d) else lowestTerms n d

-- The denominator must not be negative.
lowestTerms :: Integral a => a -> a -> Ratio a
lowestTerms n d
  | d == 0 = raiseRatioZeroDenominator ()
  | otherwise = let common = gcd n d in quot n common :% quot d common

-- | The parts of a fraction in lowest terms.
numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = lowestTerms (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = lowestTerms (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = lowestTerms (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

  -- Powers of a fraction are in lowest terms already, unless they overflow.
  multiplyPowers x@(a :% b) y@(c :% d) = if isUnbounded a then (a * c) :% (b * d) else x * y

-- Only 'Integer', and a newtype of it, has a built-in power.
isUnbounded :: Num a => a -> Bool
isUnbounded a = case powerFor a of
  Just _ -> True
  Nothing -> False
  where
    powerFor :: Num b => b -> Maybe (b -> Int -> b)
    powerFor _ = builtInPower

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d)
    | n == 0 = raiseRatioZeroDenominator ()
    | n < 0 = negate d :% negate n
    | otherwise = d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = let (q, r) = quotRem n d in (fromIntegral q, r :% d)

  -- Comparing with a half needs no common divisor, as subtracting it would.
  round x = case properFraction x of
    (whole, part) ->
      let away = if numerator part < 0 then whole - 1 else whole + 1
       in case compare (abs part) (1 :% 2) of
            LT -> whole
            EQ -> if even whole then whole else away
            GT -> away

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n :% 1
  fromEnum x = fromInteger (truncate x)
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

instance Show a => Show (Ratio a) where
  showsPrec context (n :% d) = showsInfix 7 "%" (showsPrec 8 n) (showsPrec 8 d) context
