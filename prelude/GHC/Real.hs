-- | Whole and fractional division, with the constructor of 'Ratio' and help with writing instances.
module GHC.Real
  ( Real (toRational), Integral (quot, rem, div, mod, quotRem, divMod, toInteger), Fractional ((/), recip, fromRational)
  , RealFrac (..), Ratio (..), Rational, (%), numerator, denominator, reduce, infinity, notANumber, ratioPrec
  , ratioPrec1
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^), showSigned
  , divZeroError, overflowError, underflowError, ratioZeroDenominatorError
  , numericEnumFrom, numericEnumFromThen, numericEnumFromTo, numericEnumFromThenTo
  , integralEnumFrom, integralEnumFromThen, integralEnumFromTo, integralEnumFromThenTo
  ) where

import Data.Ratio (denominator, numerator, (%))
import Naira.Internal.Base (Ratio (..), raiseDivideByZero, raiseOverflow, raiseRatioZeroDenominator, raiseUnderflow)
import Numeric (showSigned)

-- | A fraction in lowest terms, whose denominator keeps its sign.
reduce :: Integral a => a -> a -> Ratio a
reduce _ 0 = ratioZeroDenominatorError
reduce n d = let common = gcd n d in quot n common :% quot d common

-- | The fractions over zero.
infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

-- | The precedence of '%', and of its operands.
ratioPrec, ratioPrec1 :: Int
ratioPrec = 7
ratioPrec1 = 8

-- | Each throws its arithmetic exception.
divZeroError, overflowError, underflowError, ratioZeroDenominatorError :: a
divZeroError = raiseDivideByZero ()
overflowError = raiseOverflow ()
underflowError = raiseUnderflow ()
ratioZeroDenominatorError = raiseRatioZeroDenominator ()

-- | 'enumFrom' for fractions.
numericEnumFrom :: Fractional a => a -> [a]
numericEnumFrom a = [a + k | k <- iterate (+ 1) 0]

-- | 'enumFromThen' for fractions.
numericEnumFromThen :: Fractional a => a -> a -> [a]
numericEnumFromThen a b = [a + k * (b - a) | k <- iterate (+ 1) 0]

-- | 'enumFromTo' for fractions, which goes half a step past the end.
numericEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
numericEnumFromTo a z = takeWhile (<= z + 1 / 2) (numericEnumFrom a)

-- | 'enumFromThenTo' for fractions.
numericEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
numericEnumFromThenTo a b z = takeWhile (if b >= a then (<= end) else (>= end)) (numericEnumFromThen a b)
  where end = z + (b - a) / 2

-- | 'enumFrom' for bounded whole numbers.
integralEnumFrom :: (Integral a, Bounded a) => a -> [a]
integralEnumFrom a = integralEnumFromTo a maxBound

-- | 'enumFromThen' for bounded whole numbers.
integralEnumFromThen :: (Integral a, Bounded a) => a -> a -> [a]
integralEnumFromThen a b = integralEnumFromThenTo a b (if b >= a then maxBound else minBound)

-- | 'enumFromTo' for whole numbers.
integralEnumFromTo :: Integral a => a -> a -> [a]
integralEnumFromTo a z = map fromInteger [toInteger a .. toInteger z]

-- | 'enumFromThenTo' for whole numbers.
integralEnumFromThenTo :: Integral a => a -> a -> a -> [a]
integralEnumFromThenTo a b z = map fromInteger [toInteger a, toInteger b .. toInteger z]
