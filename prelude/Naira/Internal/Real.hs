{-# LANGUAGE NoImplicitPrelude #-}

-- | The numeric classes from 'Real' to 'RealFrac', with their instances for 'Int' and 'Integer'.
--
-- Note [Hidden methods]. There are no rewrite rules, so where some types have a faster way to compute a function,
-- the function is a class method with the general way as its default. The public modules do not export it as one.
module Naira.Internal.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..)
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^), byDoubling
  , fractionsFrom, fractionsFromThen, fractionsFromTo, fractionsFromThenTo
  ) where

import Naira.Internal.Base
import Naira.Internal.Enum
import Naira.Internal.List
import Naira.Internal.Num
import Naira.Internal.Primitive

infixr 8 ^, ^^
infixl 7 /, `quot`, `rem`, `div`, `mod`

-- | Numbers that are exactly some fraction.
class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

  -- | 'realToFrac'. See Note [Hidden methods].
  toFractional :: Fractional b => a -> b
  toFractional a = fromRational (toRational a)

-- | Whole numbers. An instance defines 'quotRem' and 'toInteger'.
class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot a b = fst (quotRem a b)
  rem a b = snd (quotRem a b)
  div a b = fst (divMod a b)
  mod a b = snd (divMod a b)
  divMod a b = case quotRem a b of
    (q, r) | signum r == negate (signum b) -> (q - 1, r + b)
    exact -> exact

  -- | 'gcd'. See Note [Hidden methods].
  commonDivisor :: a -> a -> a
  commonDivisor a b = euclid (abs a) (abs b)
    where
      euclid x y = if y == 0 then x else euclid y (rem x y)

-- | Numbers with division. An instance defines 'fromRational', and '/' or 'recip'.
class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  a / b = a * recip b
  recip a = 1 / a

  -- | 'realToFrac' from a floating-point number. See Note [Hidden methods].
  fromDouble :: Double -> a
  fromDouble x = fromRational (doubleToRational x)

foreign import link "Naira.Internal.Float.doubleToRational" doubleToRational :: Double -> Rational

-- | Numbers with a whole and a fractional part. An instance defines 'properFraction'.
class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate a = fst (properFraction a)
  round a = case properFraction a of
    (whole, part) ->
      let away = if part < 0 then whole - 1 else whole + 1
          excess = signum (abs part - 0.5)
       in if excess == -1 || (excess == 0 && even whole) then whole else away
  ceiling a = case properFraction a of (whole, part) -> if part > 0 then whole + 1 else whole
  floor a = case properFraction a of (whole, part) -> if part < 0 then whole - 1 else whole

-- | Converts a whole number. Between machine types, the optimiser removes the 'Integer'.
fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral a = fromInteger (toInteger a)
{-# INLINE fromIntegral #-}

-- | Converts a real number.
realToFrac :: (Real a, Fractional b) => a -> b
realToFrac a = toFractional a
{-# INLINE realToFrac #-}

-- | Parity.
even, odd :: Integral a => a -> Bool
even n = rem n 2 == 0
odd n = not (even n)
{-# INLINE even #-}
{-# INLINE odd #-}

-- | The greatest common divisor, which is not negative. That of 0 and 0 is 0.
gcd :: Integral a => a -> a -> a
gcd a b = commonDivisor a b
{-# INLINE gcd #-}

-- | The least common multiple, which is not negative.
lcm :: Integral a => a -> a -> a
lcm a b = if b == 0 || a == 0 then 0 else abs (quot a (gcd a b) * b)

-- | Raises to a power that is not negative. With a literal exponent of 2 or 3, only the product remains.
(^) :: (Num a, Integral b) => a -> b -> a
x ^ n
  | n == 2 = multiplyPowers x x
  | n == 3 = multiplyPowers (multiplyPowers x x) x
  | otherwise = power x n
{-# INLINE (^) #-}

-- Repeated squaring. It never multiplies by 1, which need not be neutral in a user's type.
power :: (Num a, Integral b) => a -> b -> a
power base exponent
  | exponent < 0 = errorWithoutStackTrace "Negative exponent"
  | exponent == 0 = 1
  | Just raise <- builtInPower, exponent > 32, integerIsSmall (toInteger exponent) =
      raise base (fromIntegral exponent)
  | otherwise = byDoubling multiplyPowers base exponent

-- | Combines a positive number of copies in logarithmic time. The grouping decides how a floating-point result rounds.
byDoubling :: Integral b => (a -> a -> a) -> a -> b -> a
byDoubling combine = skipZeros
  where
    skipZeros x n
      | even n = skipZeros (combine x x) (quot n 2)
      | n == 1 = x
      | otherwise = collect (combine x x) (quot n 2) x
    collect x n acc
      | even n = collect (combine x x) (quot n 2) acc
      | n == 1 = combine x acc
      | otherwise = collect (combine x x) (quot n 2) (combine x acc)
{-# INLINE byDoubling #-}

-- | Raises to any whole power.
(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (power x (negate n))

instance Real Int where
  toRational n = intToInteger n :% 1
  toFractional n = fromIntegral n

-- The checks before a remainder, and before a quotient, which can overflow too.
remainderBy, quotientBy :: (Int -> Int -> a) -> Int -> Int -> a
remainderBy divide !a b = if b == 0 then raiseDivideByZero () else divide a b
quotientBy divide !a b
  | b == 0 = raiseDivideByZero ()
  | b == -1 && a == minBound = raiseOverflow ()
  | otherwise = divide a b
{-# INLINE remainderBy #-}
{-# INLINE quotientBy #-}

instance Integral Int where
  quot a b = quotientBy intQuot a b
  {-# INLINE quot #-}
  rem a b = remainderBy intRem a b
  {-# INLINE rem #-}
  div a b = quotientBy intDiv a b
  {-# INLINE div #-}
  mod a b = remainderBy intMod a b
  {-# INLINE mod #-}
  quotRem a b
    | b == -1 && a == minBound = (raiseOverflow (), 0)
    | otherwise = remainderBy (\x y -> let !q = intQuot x y; !r = intRem x y in (q, r)) a b
  {-# INLINE quotRem #-}
  divMod a b
    | b == -1 && a == minBound = (raiseOverflow (), 0)
    | otherwise = remainderBy (\x y -> let !q = intDiv x y; !r = x - q * y in (q, r)) a b
  {-# INLINE divMod #-}
  toInteger n = intToInteger n
  commonDivisor a b = intGcd a b

instance Real Integer where
  toRational n = n :% 1

dividing :: (Integer -> Integer -> a) -> Integer -> Integer -> a
dividing divide !a b = if b == 0 then raiseDivideByZero () else divide a b
{-# INLINE dividing #-}

type Division result = Integer -> Integer -> result

-- A short quotient is found from the top words alone, and its remainder, which is as long as the divisor, is often
-- not needed. Otherwise one division gives both.
bothOf :: Division Integer -> Division Integer -> Division (Integer, Integer) -> Division (Integer, Integer)
bothOf quotient remainder both a b
  | integerIsSmall a = let !q = quotient a b; !r = remainder a b in (q, r)
  | integerQuotientIsShort a b = let !q = quotient a b in (q, remainder a b)
  | otherwise = both a b
{-# INLINE bothOf #-}

instance Integral Integer where
  quot a b = dividing integerQuot a b
  {-# INLINE quot #-}
  rem a b = dividing integerRem a b
  {-# INLINE rem #-}
  div a b = dividing integerDiv a b
  {-# INLINE div #-}
  mod a b = dividing integerMod a b
  {-# INLINE mod #-}
  quotRem a b = dividing (bothOf integerQuot integerRem integerQuotRem) a b
  {-# INLINE quotRem #-}
  divMod a b = dividing (bothOf integerDiv integerMod integerDivMod) a b
  {-# INLINE divMod #-}
  toInteger n = n
  commonDivisor a b = integerGcd a b

-- Each element comes from its index, not from the one before it, so that rounding errors do not add up.
indexed :: Num a => (a -> a) -> [a]
indexed element = build (\cons _ -> let go !k = let !x = element k in cons x (go (k + 1)) in go 0)
{-# INLINE indexed #-}

-- | 'enumFrom' for fractional types.
fractionsFrom :: Fractional a => a -> [a]
fractionsFrom first = indexed (first +)
{-# INLINE fractionsFrom #-}

-- | 'enumFromThen' for fractional types.
fractionsFromThen :: Fractional a => a -> a -> [a]
fractionsFromThen first second = let step = second - first in step `seqList` indexed (\k -> first + k * step)
{-# INLINE fractionsFromThen #-}

-- | 'enumFromTo' for fractional types, which goes up to half a step past the end.
fractionsFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionsFromTo first final = let limit = final + 1 / 2 in limit `seqList` takeWhile (<= limit) (fractionsFrom first)
{-# INLINE fractionsFromTo #-}

-- | 'enumFromThenTo' for fractional types, which goes up to half a step past the end.
fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo first second final =
  let limit = final + (second - first) / 2
      rising = second >= first
      within x = if rising then x <= limit else x >= limit
   in limit `seqList` rising `seqList` takeWhile within (fractionsFromThen first second)
{-# INLINE fractionsFromThenTo #-}
