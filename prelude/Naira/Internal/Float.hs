{-# LANGUAGE NoImplicitPrelude #-}

-- | The floating-point classes, and 'Double' and 'Float' in all the classes above 'Num'.
-- A 'Float' is held as the 'Double' of the same value, so many of its methods round those of 'Double'.
module Naira.Internal.Float (Floating (..), RealFloat (..), doubleToRational) where

import Naira.Internal.Base
import Naira.Internal.Enum
import Naira.Internal.Num
import Naira.Internal.Primitive
import Naira.Internal.Real
import Naira.Internal.Show

infixr 8 **

-- | Numbers with the transcendental functions.
class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  (**), logBase :: a -> a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  sqrt x = x ** 0.5
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

-- | Numbers that are a significand times a power of a radix.
class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat n x
    | n == 0 || x == 0 || isNaN x || isInfinite x = x
    | otherwise = case (decodeFloat x, floatRange x) of
        -- Any larger scale overflows or underflows just the same, and the sum of exponents must not wrap.
        ((m, e), (low, high)) ->
          let reach = high - low + 4 * floatDigits x in encodeFloat m (e + max (negate reach) (min reach n))
  atan2 y x
    | isNaN x || isNaN y = x + y
    | x > 0 = atan (y / x)
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y == 0 = if x < 0 || isNegativeZero x then pi else y
    | x == 0 = pi / 2
    | otherwise = pi + atan (y / x)

  -- | A faster @floatToDigits 10@, if the type has one. See Note [Hidden methods] in "Naira.Internal.Real".
  builtInDigits :: Maybe (a -> ([Int], Int))
  builtInDigits = Nothing

decoded :: Int -> Int -> (Integer, Int)
decoded mantissa !power = let !whole = intToInteger mantissa in (whole, power)
{-# INLINE decoded #-}

-- The exact value of a significand that fits in a machine word, times a power of two.
scaledRatio :: (Integer, Int) -> Rational
scaledRatio (m, e)
  | e >= 0 = integerShiftLeft m e :% 1
  | otherwise = integerShiftRight m common :% integerShiftLeft 1 (negate e - common)
  where
    common = min (negate e) (intTrailingZeros (integerToInt m))

-- | 'toRational' for 'Double'.
doubleToRational :: Double -> Rational
doubleToRational x = scaledRatio (decodeFloat x)

-- Rounds with a function that needs the result to fit in an Int. Any larger number is whole already.
roundWith :: Integral b => (Double -> Int) -> Double -> b
roundWith toInt x = if abs x < 9.0e18 then fromIntegral (toInt x) else fromInteger (doubleToInteger x)
{-# INLINE roundWith #-}

-- Adding 0 makes the fraction of a negative zero positive.
fractionOf :: Double -> Double
fractionOf x = if abs x < 9.0e18 then x - intToDouble (doubleToInt x) + 0 else 0

-- Forms of log (1 + exp x) and log (1 - exp x) that neither overflow nor cancel.
stableLog1pexp, stableLog1mexp :: (Ord a, Floating a) => a -> a
stableLog1pexp x
  | x <= 18 = log1p (exp x)
  | x <= 100 = x + exp (negate x)
  | otherwise = x
stableLog1mexp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

showsSigned :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showsSigned prepend context x rest
  | context > 6 && (x < 0 || isNegativeZero x) = '(' : prepend x (')' : rest)
  | otherwise = prepend x rest
{-# INLINE showsSigned #-}

instance Real Double where
  toRational x = doubleToRational x
  toFractional x = fromDouble x

instance Fractional Double where
  a / b = doubleDivide a b
  fromRational (n :% d) = ratioToDouble n d
  {-# INLINE fromRational #-}
  fromDouble x = x

instance RealFrac Double where
  properFraction x = let !part = fractionOf x in (truncate x, part)
  {-# INLINE properFraction #-}
  truncate x = roundWith doubleToInt x
  {-# INLINE truncate #-}
  round x = roundWith doubleRound x
  {-# INLINE round #-}
  ceiling x = roundWith doubleCeiling x
  {-# INLINE ceiling #-}
  floor x = roundWith doubleFloor x
  {-# INLINE floor #-}

instance Floating Double where
  pi = 3.141592653589793
  exp x = doubleExp x
  log x = doubleLog x
  sqrt x = doubleSqrt x
  sin x = doubleSin x
  cos x = doubleCos x
  tan x = doubleTan x
  asin x = doubleAsin x
  acos x = doubleAcos x
  atan x = doubleAtan x
  sinh x = doubleSinh x
  cosh x = doubleCosh x
  tanh x = doubleTanh x
  asinh x = doubleAsinh x
  acosh x = doubleAcosh x
  atanh x = doubleAtanh x
  log1p x = doubleLog1p x
  expm1 x = doubleExpm1 x
  x ** y = doublePower x y
  log1pexp = stableLog1pexp
  log1mexp = stableLog1mexp

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat x = decoded (doubleMantissa x) (doubleExponent x)
  encodeFloat m e = doubleEncode m e
  isNaN x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = doubleToBits x == minBound
  isIEEE _ = True
  builtInDigits = Just doubleDecimalDigits

instance Show Double where
  showsPrec context x rest = showsSigned prependDouble context x rest
  show x = prependDouble x []

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom a = fractionsFrom a
  {-# INLINE enumFrom #-}
  enumFromThen a b = fractionsFromThen a b
  {-# INLINE enumFromThen #-}
  enumFromTo a z = fractionsFromTo a z
  {-# INLINE enumFromTo #-}
  enumFromThenTo a b z = fractionsFromThenTo a b z
  {-# INLINE enumFromThenTo #-}

single :: (Double -> Double) -> Float -> Float
single f x = doubleToFloat (f (floatToDouble x))
{-# INLINE single #-}

instance Real Float where
  toRational x = scaledRatio (decodeFloat x)
  toFractional x = fromDouble (floatToDouble x)

instance Fractional Float where
  a / b = floatDivide a b
  fromRational (n :% d) = ratioToFloat n d
  {-# INLINE fromRational #-}
  fromDouble x = doubleToFloat x

instance RealFrac Float where
  properFraction x = let !part = single fractionOf x in (truncate x, part)
  {-# INLINE properFraction #-}
  truncate x = truncate (floatToDouble x)
  {-# INLINE truncate #-}
  round x = round (floatToDouble x)
  {-# INLINE round #-}
  ceiling x = ceiling (floatToDouble x)
  {-# INLINE ceiling #-}
  floor x = floor (floatToDouble x)
  {-# INLINE floor #-}

instance Floating Float where
  pi = doubleToFloat pi
  exp x = floatExp x
  log x = floatLog x
  sqrt x = single sqrt x
  sin x = floatSin x
  cos x = floatCos x
  tan x = floatTan x
  asin x = floatAsin x
  acos x = floatAcos x
  atan x = floatAtan x
  sinh x = floatSinh x
  cosh x = floatCosh x
  tanh x = floatTanh x
  asinh x = floatAsinh x
  acosh x = floatAcosh x
  atanh x = floatAtanh x
  log1p x = floatLog1p x
  expm1 x = floatExpm1 x
  x ** y = floatPower x y
  log1pexp = stableLog1pexp
  log1mexp = stableLog1mexp

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat x = decoded (floatMantissa x) (floatExponent x)
  encodeFloat m e = floatEncode m e
  isNaN x = x /= x
  isInfinite x = isInfinite (floatToDouble x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (floatToDouble x)
  isIEEE _ = True
  builtInDigits = Just floatDecimalDigits

instance Show Float where
  showsPrec context x rest = showsSigned prependFloat context x rest
  show x = prependFloat x []

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n
  fromEnum x = truncate x
  enumFrom a = fractionsFrom a
  {-# INLINE enumFrom #-}
  enumFromThen a b = fractionsFromThen a b
  {-# INLINE enumFromThen #-}
  enumFromTo a z = fractionsFromTo a z
  {-# INLINE enumFromTo #-}
  enumFromThenTo a b z = fractionsFromThenTo a b z
  {-# INLINE enumFromThenTo #-}
