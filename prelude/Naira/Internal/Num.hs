{-# LANGUAGE NoImplicitPrelude #-}

-- | The class of numbers, with its instances for the machine's types and 'Integer'.
module Naira.Internal.Num (Num (..), subtract) where

import Naira.Internal.Base
import Naira.Internal.Primitive

infixl 7 *
infixl 6 +, -

-- | Numbers. An instance defines every method, but needs only one of '-' and 'negate'.
class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  a - b = a + negate b
  negate a = 0 - a

  -- | A faster '^', if the type has one. See Note [Hidden methods] in "Naira.Internal.Real".
  builtInPower :: Maybe (a -> Int -> a)
  builtInPower = Nothing

  -- | The product of two powers of one number. It is hidden too.
  multiplyPowers :: a -> a -> a
  multiplyPowers a b = a * b

  -- | The sum of so many ones, if the type is strict and can get there in one step. It is hidden too.
  builtInCount :: Maybe (Int -> a)
  builtInCount = Nothing

-- | Takes the first argument from the second.
subtract :: Num a => a -> a -> a
subtract a b = b - a
{-# INLINE subtract #-}

-- Zero and NaN are their own sign.
signOf :: (Ord a, Num a) => a -> a
signOf a
  | a > 0 = 1
  | a < 0 = negate 1
  | otherwise = a
{-# INLINE signOf #-}

instance Num Int where
  a + b = intAdd a b
  a - b = intSub a b
  a * b = intMul a b
  negate a = intNegate a
  abs a = if a < 0 then intNegate a else a
  signum a = signOf a
  fromInteger n = integerToInt n
  builtInCount = Just id

instance Num Integer where
  a + b = integerAdd a b
  a - b = integerSub a b
  a * b = integerMul a b
  negate a = integerNegate a
  abs a = integerAbs a
  signum a = intToInteger (integerSign a)
  fromInteger n = n
  builtInPower = Just integerPower
  builtInCount = Just intToInteger

instance Num Double where
  a + b = doubleAdd a b
  a - b = doubleSub a b
  a * b = doubleMul a b
  negate a = doubleNegate a
  abs a = doubleAbs a
  signum a = signOf a
  fromInteger n = integerToDouble n
  builtInCount = Just intToDouble

instance Num Float where
  a + b = floatAdd a b
  a - b = floatSub a b
  a * b = floatMul a b
  negate a = coerce (doubleNegate (floatToDouble a))
  abs a = coerce (doubleAbs (floatToDouble a))
  signum a = signOf a
  fromInteger n = integerToFloat n
