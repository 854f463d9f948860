-- | Direct conversions of floating-point numbers.
module GHC.Float
  ( Double, Float, Floating (..), float2Double, double2Float, int2Double, int2Float, double2Int, float2Int
  , castDoubleToWord64, castWord64ToDouble, castFloatToWord32, castWord32ToFloat, floatToDigits, showFloat
  ) where

import Data.Word (Word32, Word64)
import Naira.Internal.Primitive
import Numeric (Floating (..), floatToDigits, showFloat)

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
