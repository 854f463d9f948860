-- | The functions on 'Natural' that no class has.
module GHC.Num.Natural
  ( Natural, naturalLog2, naturalLogBase, naturalPowMod, naturalSubMaybe, naturalToWord, naturalFromWord
  ) where

import Data.Bits (testBit)
import GHC.Num.Integer
import Numeric.Natural (Natural)

-- | The place of the highest bit.
naturalLog2 :: Natural -> Word
naturalLog2 = integerLog2 . toInteger

-- | The logarithm to a base above 1, rounded down.
naturalLogBase :: Natural -> Natural -> Word
naturalLogBase base = integerLogBase (toInteger base) . toInteger

-- | A power, modulo the third number.
naturalPowMod :: Natural -> Natural -> Natural -> Natural
naturalPowMod base power modulus = go (fromIntegral (naturalLog2 power)) (1 `rem` modulus)
  where
    go place !done
      | place < 0 = done
      | otherwise = go (place - 1) ((if testBit power place then done * done * base else done * done) `rem` modulus)

-- | The difference, unless it is negative.
naturalSubMaybe :: Natural -> Natural -> Maybe Natural
naturalSubMaybe a b = if a < b then Nothing else Just (a - b)

-- | The low bits.
naturalToWord :: Natural -> Word
naturalToWord = fromIntegral

-- | The same number.
naturalFromWord :: Word -> Natural
naturalFromWord = fromIntegral
