-- | Whole numbers that are not negative, under their older names.
module GHC.Natural
  ( Natural, naturalToInteger, naturalFromInteger, naturalToWord, naturalToWordMaybe, wordToNatural
  , minusNaturalMaybe, powModNatural, isValidNatural
  ) where

import GHC.Num.Natural

-- | The same number.
naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

-- | The same number, which must not be negative.
naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger

-- | The same number, if it fits.
naturalToWordMaybe :: Natural -> Maybe Word
naturalToWordMaybe n = if n <= wordToNatural maxBound then Just (naturalToWord n) else Nothing

-- | The same number.
wordToNatural :: Word -> Natural
wordToNatural = naturalFromWord

-- | The difference, unless it is negative.
minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe = naturalSubMaybe

-- | A power, modulo the third number.
powModNatural :: Natural -> Natural -> Natural -> Natural
powModNatural = naturalPowMod

-- | Whether it is not negative.
isValidNatural :: Natural -> Bool
isValidNatural n = toInteger n >= 0
