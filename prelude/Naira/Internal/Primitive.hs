{-# LANGUAGE NoImplicitPrelude #-}

-- | The primitives on numbers and characters, all exported under their names in the compiler's table, which
-- states what each one requires.
module Naira.Internal.Primitive (module Naira.Internal.Primitive) where

import Naira.Internal.Types

-- * Machine words

foreign import prim "int_add" intAdd :: Int -> Int -> Int
foreign import prim "int_sub" intSub :: Int -> Int -> Int
foreign import prim "int_mul" intMul :: Int -> Int -> Int
foreign import prim "int_quot" intQuot :: Int -> Int -> Int
foreign import prim "int_rem" intRem :: Int -> Int -> Int
foreign import prim "int_div" intDiv :: Int -> Int -> Int
foreign import prim "int_mod" intMod :: Int -> Int -> Int
foreign import prim "int_gcd" intGcd :: Int -> Int -> Int
foreign import prim "int_and" intAnd :: Int -> Int -> Int
foreign import prim "int_or" intOr :: Int -> Int -> Int
foreign import prim "int_xor" intXor :: Int -> Int -> Int
foreign import prim "int_shift_left" intShiftLeft :: Int -> Int -> Int
foreign import prim "int_shift_right" intShiftRight :: Int -> Int -> Int
foreign import prim "word_shift_right" wordShiftRight :: Int -> Int -> Int
foreign import prim "word_quot" wordQuot :: Int -> Int -> Int
foreign import prim "word_rem" wordRem :: Int -> Int -> Int
foreign import prim "int_negate" intNegate :: Int -> Int
foreign import prim "int_pop_count" intPopCount :: Int -> Int
foreign import prim "int_leading_zeros" intLeadingZeros :: Int -> Int
foreign import prim "int_trailing_zeros" intTrailingZeros :: Int -> Int
foreign import prim "word_swap_bytes" wordSwapBytes :: Int -> Int
foreign import prim "word_reverse_bits" wordReverseBits :: Int -> Int
foreign import prim "int_eq" intEq :: Int -> Int -> Bool
foreign import prim "int_ne" intNe :: Int -> Int -> Bool
foreign import prim "int_lt" intLt :: Int -> Int -> Bool
foreign import prim "int_le" intLe :: Int -> Int -> Bool
foreign import prim "word_lt" wordLt :: Int -> Int -> Bool

-- * Integers

foreign import prim "integer_add" integerAdd :: Integer -> Integer -> Integer
foreign import prim "integer_sub" integerSub :: Integer -> Integer -> Integer
foreign import prim "integer_mul" integerMul :: Integer -> Integer -> Integer
foreign import prim "integer_quot" integerQuot :: Integer -> Integer -> Integer
foreign import prim "integer_rem" integerRem :: Integer -> Integer -> Integer
foreign import prim "integer_div" integerDiv :: Integer -> Integer -> Integer
foreign import prim "integer_mod" integerMod :: Integer -> Integer -> Integer
foreign import prim "integer_gcd" integerGcd :: Integer -> Integer -> Integer
foreign import prim "integer_and" integerAnd :: Integer -> Integer -> Integer
foreign import prim "integer_or" integerOr :: Integer -> Integer -> Integer
foreign import prim "integer_xor" integerXor :: Integer -> Integer -> Integer
foreign import prim "integer_quot_rem" integerQuotRem :: Integer -> Integer -> (Integer, Integer)
foreign import prim "integer_div_mod" integerDivMod :: Integer -> Integer -> (Integer, Integer)
foreign import prim "integer_negate" integerNegate :: Integer -> Integer
foreign import prim "integer_abs" integerAbs :: Integer -> Integer
foreign import prim "integer_shift_left" integerShiftLeft :: Integer -> Int -> Integer
foreign import prim "integer_shift_right" integerShiftRight :: Integer -> Int -> Integer
foreign import prim "integer_power" integerPower :: Integer -> Int -> Integer
foreign import prim "integer_test_bit" integerTestBit :: Integer -> Int -> Bool
foreign import prim "integer_is_small" integerIsSmall :: Integer -> Bool
foreign import prim "integer_quotient_is_short" integerQuotientIsShort :: Integer -> Integer -> Bool
foreign import prim "integer_compare" integerCompare :: Integer -> Integer -> Int
foreign import prim "integer_pop_count" integerPopCount :: Integer -> Int
foreign import prim "integer_sign" integerSign :: Integer -> Int
foreign import prim "integer_eq" integerEq :: Integer -> Integer -> Bool
foreign import prim "integer_lt" integerLt :: Integer -> Integer -> Bool
foreign import prim "integer_le" integerLe :: Integer -> Integer -> Bool

-- * Floating point

foreign import prim "double_add" doubleAdd :: Double -> Double -> Double
foreign import prim "double_sub" doubleSub :: Double -> Double -> Double
foreign import prim "double_mul" doubleMul :: Double -> Double -> Double
foreign import prim "double_divide" doubleDivide :: Double -> Double -> Double
foreign import prim "double_power" doublePower :: Double -> Double -> Double
foreign import prim "double_negate" doubleNegate :: Double -> Double
foreign import prim "double_abs" doubleAbs :: Double -> Double
foreign import prim "double_sqrt" doubleSqrt :: Double -> Double
foreign import prim "double_exp" doubleExp :: Double -> Double
foreign import prim "double_log" doubleLog :: Double -> Double
foreign import prim "double_log1p" doubleLog1p :: Double -> Double
foreign import prim "double_expm1" doubleExpm1 :: Double -> Double
foreign import prim "double_sin" doubleSin :: Double -> Double
foreign import prim "double_cos" doubleCos :: Double -> Double
foreign import prim "double_tan" doubleTan :: Double -> Double
foreign import prim "double_asin" doubleAsin :: Double -> Double
foreign import prim "double_acos" doubleAcos :: Double -> Double
foreign import prim "double_atan" doubleAtan :: Double -> Double
foreign import prim "double_sinh" doubleSinh :: Double -> Double
foreign import prim "double_cosh" doubleCosh :: Double -> Double
foreign import prim "double_tanh" doubleTanh :: Double -> Double
foreign import prim "double_asinh" doubleAsinh :: Double -> Double
foreign import prim "double_acosh" doubleAcosh :: Double -> Double
foreign import prim "double_atanh" doubleAtanh :: Double -> Double
foreign import prim "double_eq" doubleEq :: Double -> Double -> Bool
foreign import prim "double_lt" doubleLt :: Double -> Double -> Bool
foreign import prim "double_le" doubleLe :: Double -> Double -> Bool
foreign import prim "double_encode" doubleEncode :: Integer -> Int -> Double
foreign import prim "decimal_to_double" decimalToDouble :: Integer -> Int -> Double
foreign import prim "double_mantissa" doubleMantissa :: Double -> Int
foreign import prim "double_exponent" doubleExponent :: Double -> Int
foreign import prim "double_floor" doubleFloor :: Double -> Int
foreign import prim "double_ceiling" doubleCeiling :: Double -> Int
foreign import prim "double_round" doubleRound :: Double -> Int
foreign import prim "double_digits" doubleDecimalDigits :: Double -> ([Int], Int)
foreign import prim "float_add" floatAdd :: Float -> Float -> Float
foreign import prim "float_sub" floatSub :: Float -> Float -> Float
foreign import prim "float_mul" floatMul :: Float -> Float -> Float
foreign import prim "float_divide" floatDivide :: Float -> Float -> Float
foreign import prim "float_exp" floatExp :: Float -> Float
foreign import prim "float_log" floatLog :: Float -> Float
foreign import prim "float_sin" floatSin :: Float -> Float
foreign import prim "float_cos" floatCos :: Float -> Float
foreign import prim "float_tan" floatTan :: Float -> Float
foreign import prim "float_asin" floatAsin :: Float -> Float
foreign import prim "float_acos" floatAcos :: Float -> Float
foreign import prim "float_atan" floatAtan :: Float -> Float
foreign import prim "float_sinh" floatSinh :: Float -> Float
foreign import prim "float_cosh" floatCosh :: Float -> Float
foreign import prim "float_tanh" floatTanh :: Float -> Float
foreign import prim "float_asinh" floatAsinh :: Float -> Float
foreign import prim "float_acosh" floatAcosh :: Float -> Float
foreign import prim "float_atanh" floatAtanh :: Float -> Float
foreign import prim "float_log1p" floatLog1p :: Float -> Float
foreign import prim "float_expm1" floatExpm1 :: Float -> Float
foreign import prim "float_power" floatPower :: Float -> Float -> Float
foreign import prim "float_encode" floatEncode :: Integer -> Int -> Float
foreign import prim "decimal_to_float" decimalToFloat :: Integer -> Int -> Float
foreign import prim "float_mantissa" floatMantissa :: Float -> Int
foreign import prim "float_exponent" floatExponent :: Float -> Int
foreign import prim "float_digits" floatDecimalDigits :: Float -> ([Int], Int)

-- * Conversions

foreign import prim "int_to_integer" intToInteger :: Int -> Integer
foreign import prim "word_to_integer" wordToInteger :: Int -> Integer
foreign import prim "int_to_double" intToDouble :: Int -> Double
foreign import prim "integer_to_int" integerToInt :: Integer -> Int
foreign import prim "integer_to_double" integerToDouble :: Integer -> Double
foreign import prim "integer_to_float" integerToFloat :: Integer -> Float
foreign import prim "double_to_int" doubleToInt :: Double -> Int
foreign import prim "double_to_integer" doubleToInteger :: Double -> Integer
foreign import prim "double_to_float" doubleToFloat :: Double -> Float
foreign import prim "ratio_to_double" ratioToDouble :: Integer -> Integer -> Double
foreign import prim "ratio_to_float" ratioToFloat :: Integer -> Integer -> Float
foreign import prim "double_to_bits" doubleToBits :: Double -> Int
foreign import prim "double_from_bits" doubleFromBits :: Int -> Double
foreign import prim "float_to_bits" floatToBits :: Float -> Int
foreign import prim "float_from_bits" floatFromBits :: Int -> Float
foreign import prim "coerce" floatToDouble :: Float -> Double
foreign import prim "coerce" charToInt :: Char -> Int
foreign import prim "coerce" intToChar :: Int -> Char

-- * Text

foreign import prim "show_int" prependInt :: Int -> String -> String
foreign import prim "show_integer" prependInteger :: Integer -> String -> String
foreign import prim "show_double" prependDouble :: Double -> String -> String
foreign import prim "show_float" prependFloat :: Float -> String -> String
foreign import prim "show_character" prependCharacter :: Char -> String -> String
foreign import prim "digits_to_integer" digitsToInteger :: Int -> String -> Integer
foreign import prim "char_category" charCategory :: Char -> Int
foreign import prim "char_to_upper" charToUpper :: Char -> Char
foreign import prim "char_to_lower" charToLower :: Char -> Char
foreign import prim "char_to_title" charToTitle :: Char -> Char
