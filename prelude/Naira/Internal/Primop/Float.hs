{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's operations on 'Double#' and 'Float#'. A comparison gives 1 or 0.
module Naira.Internal.Primop.Float
  ( (+##), (-##), (*##), (/##), (**##), negateDouble#, fabsDouble#, sqrtDouble#, expDouble#, expm1Double#, logDouble#
  , log1pDouble#, sinDouble#, cosDouble#, tanDouble#, asinDouble#, acosDouble#, atanDouble#, sinhDouble#, coshDouble#
  , tanhDouble#, asinhDouble#, acoshDouble#, atanhDouble#, (==##), (/=##), (<##), (<=##), (>##), (>=##), plusFloat#
  , minusFloat#, timesFloat#, divideFloat#, powerFloat#, negateFloat#, fabsFloat#, expFloat#, expm1Float#, logFloat#
  , log1pFloat#, sinFloat#, cosFloat#, tanFloat#, asinFloat#, acosFloat#, atanFloat#, sinhFloat#, coshFloat#
  , tanhFloat#, asinhFloat#, acoshFloat#, atanhFloat#, sqrtFloat#, eqFloat#, neFloat#, ltFloat#, leFloat#, gtFloat#
  , geFloat#, int2Double#, int2Float#, word2Double#, double2Int#, float2Int#, double2Float#, float2Double#
  , word2Float#, decodeDouble_Int64#, decodeFloat_Int#, decodeDouble_2Int#
  ) where

import Naira.Internal.Primitive (doubleEq, doubleLe, doubleLt)
import Naira.Internal.Primop.Int
import Naira.Internal.Unboxed

infixl 7 *##, /##
infixl 6 +##, -##
infix 4 ==##, /=##, <##, <=##, >##, >=##

-- * Double#

foreign import prim "double_add" (+##) :: Double# -> Double# -> Double#
foreign import prim "double_sub" (-##) :: Double# -> Double# -> Double#
foreign import prim "double_mul" (*##) :: Double# -> Double# -> Double#
foreign import prim "double_divide" (/##) :: Double# -> Double# -> Double#
foreign import prim "double_power" (**##) :: Double# -> Double# -> Double#
foreign import prim "double_negate" negateDouble# :: Double# -> Double#
foreign import prim "double_abs" fabsDouble# :: Double# -> Double#
foreign import prim "double_sqrt" sqrtDouble# :: Double# -> Double#
foreign import prim "double_exp" expDouble# :: Double# -> Double#
foreign import prim "double_expm1" expm1Double# :: Double# -> Double#
foreign import prim "double_log" logDouble# :: Double# -> Double#
foreign import prim "double_log1p" log1pDouble# :: Double# -> Double#
foreign import prim "double_sin" sinDouble# :: Double# -> Double#
foreign import prim "double_cos" cosDouble# :: Double# -> Double#
foreign import prim "double_tan" tanDouble# :: Double# -> Double#
foreign import prim "double_asin" asinDouble# :: Double# -> Double#
foreign import prim "double_acos" acosDouble# :: Double# -> Double#
foreign import prim "double_atan" atanDouble# :: Double# -> Double#
foreign import prim "double_sinh" sinhDouble# :: Double# -> Double#
foreign import prim "double_cosh" coshDouble# :: Double# -> Double#
foreign import prim "double_tanh" tanhDouble# :: Double# -> Double#
foreign import prim "double_asinh" asinhDouble# :: Double# -> Double#
foreign import prim "double_acosh" acoshDouble# :: Double# -> Double#
foreign import prim "double_atanh" atanhDouble# :: Double# -> Double#

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double# -> Double# -> Int#
a ==## b = comparing# doubleEq a b
a /=## b = comparing# (\x y -> not (doubleEq x y)) a b
a <## b = comparing# doubleLt a b
a <=## b = comparing# doubleLe a b
a >## b = b <## a
a >=## b = b <=## a

-- * Float#

foreign import prim "float_add" plusFloat# :: Float# -> Float# -> Float#
foreign import prim "float_sub" minusFloat# :: Float# -> Float# -> Float#
foreign import prim "float_mul" timesFloat# :: Float# -> Float# -> Float#
foreign import prim "float_divide" divideFloat# :: Float# -> Float# -> Float#
foreign import prim "float_power" powerFloat# :: Float# -> Float# -> Float#
foreign import prim "double_negate" negateFloat# :: Float# -> Float#
foreign import prim "double_abs" fabsFloat# :: Float# -> Float#
foreign import prim "float_exp" expFloat# :: Float# -> Float#
foreign import prim "float_expm1" expm1Float# :: Float# -> Float#
foreign import prim "float_log" logFloat# :: Float# -> Float#
foreign import prim "float_log1p" log1pFloat# :: Float# -> Float#
foreign import prim "float_sin" sinFloat# :: Float# -> Float#
foreign import prim "float_cos" cosFloat# :: Float# -> Float#
foreign import prim "float_tan" tanFloat# :: Float# -> Float#
foreign import prim "float_asin" asinFloat# :: Float# -> Float#
foreign import prim "float_acos" acosFloat# :: Float# -> Float#
foreign import prim "float_atan" atanFloat# :: Float# -> Float#
foreign import prim "float_sinh" sinhFloat# :: Float# -> Float#
foreign import prim "float_cosh" coshFloat# :: Float# -> Float#
foreign import prim "float_tanh" tanhFloat# :: Float# -> Float#
foreign import prim "float_asinh" asinhFloat# :: Float# -> Float#
foreign import prim "float_acosh" acoshFloat# :: Float# -> Float#
foreign import prim "float_atanh" atanhFloat# :: Float# -> Float#

sqrtFloat# :: Float# -> Float#
sqrtFloat# a = double2Float# (sqrtDouble# (float2Double# a))

eqFloat#, neFloat#, ltFloat#, leFloat#, gtFloat#, geFloat# :: Float# -> Float# -> Int#
eqFloat# a b = comparing# doubleEq a b
neFloat# a b = comparing# (\x y -> not (doubleEq x y)) a b
ltFloat# a b = comparing# doubleLt a b
leFloat# a b = comparing# doubleLe a b
gtFloat# a b = ltFloat# b a
geFloat# a b = leFloat# b a

-- * Conversions

foreign import prim "int_to_double" int2Double# :: Int# -> Double#
foreign import prim "int_to_float" int2Float# :: Int# -> Float#
foreign import prim "word_to_double" word2Double# :: Word# -> Double#
foreign import prim "double_to_int" double2Int# :: Double# -> Int#
foreign import prim "double_to_int" float2Int# :: Float# -> Int#
foreign import prim "double_to_float" double2Float# :: Double# -> Float#
foreign import prim "coerce" float2Double# :: Float# -> Double#
foreign import prim "double_mantissa" doubleMantissa :: Double# -> Int#
foreign import prim "double_exponent" doubleExponent :: Double# -> Int#
foreign import prim "float_mantissa" floatMantissa :: Float# -> Int#
foreign import prim "float_exponent" floatExponent :: Float# -> Int#

word2Float# :: Word# -> Float#
word2Float# w
  | isTrue# (word2Int# w >=# 0#) = int2Float# (word2Int# w)
  | otherwise = timesFloat# 2.0# (int2Float# (word2Int# (or# (uncheckedShiftRL# w 1#) (and# w 1##))))

decodeDouble_Int64# :: Double# -> (# Int#, Int# #)
decodeDouble_Int64# a = (# doubleMantissa a, doubleExponent a #)

decodeFloat_Int# :: Float# -> (# Int#, Int# #)
decodeFloat_Int# a = (# floatMantissa a, floatExponent a #)

-- | The sign, the two halves of the mantissa, and the exponent.
decodeDouble_2Int# :: Double# -> (# Int#, Word#, Word#, Int# #)
decodeDouble_2Int# a = (# sign, uncheckedShiftRL# size 32#, narrow32Word# size, doubleExponent a #)
  where
    sign = if isTrue# (doubleMantissa a <# 0#) then -1# else 1#
    size = int2Word# (sign *# doubleMantissa a)
