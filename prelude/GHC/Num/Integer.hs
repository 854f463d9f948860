-- | The functions on 'Integer' that no class has.
module GHC.Num.Integer
  ( Integer, integerLog2, integerLogBase, integerGcde, integerSqr, integerIsZero, integerIsNegative
  , integerToInt, integerToWord, integerFromInt, integerFromWord, integerToNatural, integerFromNatural
  ) where

import Data.Bits (shiftR)
import Numeric.Natural (Natural)

-- | The place of the highest bit, or 0 for a number that is not positive.
integerLog2 :: Integer -> Word
integerLog2 n = fromIntegral (narrow 0 (until (\bits -> shiftR n bits <= 0) (* 2) 1))
  where
    narrow :: Int -> Int -> Int
    narrow low high
      | high - low <= 1 = low
      | otherwise =
          let middle = (low + high) `quot` 2 in if shiftR n middle > 0 then narrow middle high else narrow low middle

-- | The logarithm to a base above 1, rounded down.
integerLogBase :: Integer -> Integer -> Word
integerLogBase 2 n = integerLog2 n
integerLogBase base n
  | base < 2 = errorWithoutStackTrace "integerLogBase: the base is below 2"
  | otherwise = snd (divide base)
  where
    -- The number without as many factors of the power as fit, and their count.
    divide power
      | n < power = (n, 0)
      | otherwise = case divide (power * power) of
          (rest, count) -> if rest < power then (rest, 2 * count) else (rest `quot` power, 2 * count + 1)

-- | The greatest common divisor, and the multiples of the two numbers that add up to it.
integerGcde :: Integer -> Integer -> (Integer, Integer, Integer)
integerGcde a b = go (abs a) (signum a) 0 (abs b) 0 (signum b)
  where
    go r !x !y 0 _ _ = (r, x, y)
    go r x y r' x' y' = let (q, rest) = quotRem r r' in go r' x' y' rest (x - q * x') (y - q * y')

-- | The square.
integerSqr :: Integer -> Integer
integerSqr n = n * n

-- | Tests of the sign.
integerIsZero, integerIsNegative :: Integer -> Bool
integerIsZero = (== 0)
integerIsNegative = (< 0)

-- | The low bits.
integerToInt :: Integer -> Int
integerToInt = fromInteger

-- | The low bits.
integerToWord :: Integer -> Word
integerToWord = fromInteger

-- | The same number.
integerFromInt :: Int -> Integer
integerFromInt = toInteger

-- | The same number.
integerFromWord :: Word -> Integer
integerFromWord = toInteger

-- | The magnitude.
integerToNatural :: Integer -> Natural
integerToNatural = fromInteger . abs

-- | The same number.
integerFromNatural :: Natural -> Integer
integerFromNatural = toInteger
