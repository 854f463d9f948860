-- | Numbers as strings of bits, in two's complement.
module Data.Bits (Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized) where

import Naira.Internal.Bits

-- | 'bit' in terms of 'shiftL'.
bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

-- | 'testBit' in terms of 'bit'.
testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault a n = a .&. bit n /= 0

-- | 'popCount' by clearing one bit at a time.
popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault a = length (takeWhile (/= 0) (iterate (\rest -> rest .&. (rest - 1)) a))

-- | 'fromIntegral', if the result has the same value.
toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized a
  | a < 0 && not (isSigned b) = Nothing
  | otherwise = if toInteger b == toInteger a then Just b else Nothing
  where
    b = fromIntegral a
