-- | Direct conversions of floating-point numbers.
module GHC.Float
  ( Double, Float, Floating (..), RealFloat (..), float2Double, double2Float, int2Double, int2Float, double2Int
  , float2Int
  , word2Double, word2Float, castDoubleToWord64, castWord64ToDouble, castFloatToWord32, castWord32ToFloat
  , floatToDigits, showFloat, FFFormat (..), formatRealFloat, formatRealFloatAlt, fromRat, rationalToDouble
  , rationalToFloat
  , plusDouble, minusDouble, timesDouble, divideDouble, powerDouble, negateDouble, fabsDouble, sqrtDouble, expDouble
  , logDouble
  , plusFloat, minusFloat, timesFloat, divideFloat, powerFloat, negateFloat, fabsFloat, sqrtFloat, expFloat, logFloat
  ) where

import Data.Word (Word32, Word64)
import Naira.Internal.Digits (Notation (..), formatFloat)
import Naira.Internal.Primitive
import Numeric (Floating (..), floatToDigits, fromRat, showFloat)

-- | The same number, exactly.
float2Double :: Float -> Double
float2Double = floatToDouble

-- | The nearest 'Float'.
double2Float :: Double -> Float
double2Float = doubleToFloat

-- | The nearest 'Double'.
int2Double :: Int -> Double
int2Double = intToDouble

-- | The nearest 'Float'.
int2Float :: Int -> Float
int2Float = fromIntegral

-- | Truncates a number whose whole part fits.
double2Int :: Double -> Int
double2Int = doubleToInt

-- | Truncates a number whose whole part fits.
float2Int :: Float -> Int
float2Int = doubleToInt . floatToDouble

-- | The bits of a number.
castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 = fromIntegral . doubleToBits

-- | The number with these bits.
castWord64ToDouble :: Word64 -> Double
castWord64ToDouble = doubleFromBits . fromIntegral

-- | The bits of a number.
castFloatToWord32 :: Float -> Word32
castFloatToWord32 = fromIntegral . floatToBits

-- | The number with these bits.
castWord32ToFloat :: Word32 -> Float
castWord32ToFloat = floatFromBits . fromIntegral

-- | The nearest 'Double'.
word2Double :: Word -> Double
word2Double = fromIntegral

-- | The nearest 'Float'.
word2Float :: Word -> Float
word2Float = fromIntegral

-- | With an exponent, without one, or as suits the size.
data FFFormat = FFExponent | FFFixed | FFGeneric

-- | Shows a number with so many digits after the point, or else as many as it needs.
formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat format precision = formatRealFloatAlt format precision False

-- | 'formatRealFloat', which if the condition holds keeps a point that no digit follows.
formatRealFloatAlt :: RealFloat a => FFFormat -> Maybe Int -> Bool -> a -> String
formatRealFloatAlt format precision keepPoint = formatFloat notation keepPoint precision
  where notation = case format of { FFExponent -> Scientific; FFFixed -> Fixed; FFGeneric -> General }

-- | The 'Double' nearest to a numerator over a denominator that is not negative.
rationalToDouble :: Integer -> Integer -> Double
rationalToDouble n d = if d == 0 then fromInteger (signum n) / 0 else ratioToDouble n d

-- | The operators at type 'Double'.
plusDouble, minusDouble, timesDouble, divideDouble, powerDouble :: Double -> Double -> Double
plusDouble = (+)
minusDouble = (-)
timesDouble = (*)
divideDouble = (/)
powerDouble = (**)

-- | The functions at type 'Double'.
negateDouble, fabsDouble, sqrtDouble, expDouble, logDouble :: Double -> Double
negateDouble = negate
fabsDouble = abs
sqrtDouble = sqrt
expDouble = exp
logDouble = log

-- | The 'Float' nearest to a numerator over a denominator that is not negative.
rationalToFloat :: Integer -> Integer -> Float
rationalToFloat n d = if d == 0 then fromInteger (signum n) / 0 else ratioToFloat n d

-- | The operators at type 'Float'.
plusFloat, minusFloat, timesFloat, divideFloat, powerFloat :: Float -> Float -> Float
plusFloat = (+)
minusFloat = (-)
timesFloat = (*)
divideFloat = (/)
powerFloat = (**)

-- | The functions at type 'Float'.
negateFloat, fabsFloat, sqrtFloat, expFloat, logFloat :: Float -> Float
negateFloat = negate
fabsFloat = abs
sqrtFloat = sqrt
expFloat = exp
logFloat = log
