{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's operations on 'Int#', 'Word#' and 'Char#'. A comparison gives 1 or 0.
module Naira.Internal.Primop.Int
  ( comparing#, tagToEnum#, dataToTag#, isTrue#, (+#), (-#), (*#), andI#, orI#, xorI#, uncheckedIShiftL#
  , uncheckedIShiftRA#, uncheckedIShiftRL#, uncheckedIShiftL64#, uncheckedIShiftRA64#, negateInt#, narrow8Int#
  , narrow16Int#, narrow32Int#, (==#), (/=#), (<#), (<=#), (>#), (>=#), notI#, quotInt#, remInt#, divInt#, modInt#
  , quotRemInt#, divModInt#, addIntC#, subIntC#, mulIntMayOflo#, timesInt2#, iShiftL#, iShiftRA#, iShiftRL#, int2Word#
  , word2Int#, plusWord#, minusWord#, timesWord#, and#, or#, xor#, uncheckedShiftL#, uncheckedShiftRL#
  , uncheckedShiftL64#, uncheckedShiftRL64#, popCnt#, popCnt64#, clz#, clz64#, ctz#, ctz64#, byteSwap#, byteSwap64#
  , bitReverse#, bitReverse64#, eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord#, quotWord#, remWord#, shiftL#
  , shiftRL#, addWordC#, subWordC#, quotRemWord#, plusWord2#, timesWord2#, quotRemWord2#, not#, narrow8Word#
  , narrow16Word#, narrow32Word#, popCnt8#, popCnt16#, popCnt32#, clz8#, clz16#, clz32#, ctz8#, ctz16#, ctz32#
  , byteSwap16#, byteSwap32#, bitReverse8#, bitReverse16#, bitReverse32#, pdep#, pext#, pdep8#, pdep16#, pdep32#
  , pdep64#, pext8#, pext16#, pext32#, pext64#, ord#, chr#, eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar#
  ) where

import Naira.Internal.Primitive (intEq, intLe, intLt, intNe, wordLt)
import Naira.Internal.Unboxed

infixl 7 *#
infixl 6 +#, -#
infix 4 ==#, /=#, <#, <=#, >#, >=#

foreign import prim "coerce" retype :: a -> b

-- * Truth values and tags

foreign import prim "from_tag" tagToEnum# :: Int# -> a
foreign import prim "tag_of" dataToTag# :: a -> Int#

isTrue# :: Int# -> Bool
isTrue# n = tagToEnum# n
{-# INLINE isTrue# #-}

-- | Applies a comparison of the boxed type to unboxed values.
comparing# :: (boxed -> boxed -> Bool) -> a -> a -> Int#
comparing# test a b = dataToTag# (test (retype a) (retype b))
{-# INLINE comparing# #-}

-- * Int#

foreign import prim "int_add" (+#) :: Int# -> Int# -> Int#
foreign import prim "int_sub" (-#) :: Int# -> Int# -> Int#
foreign import prim "int_mul" (*#) :: Int# -> Int# -> Int#
foreign import prim "int_and" andI# :: Int# -> Int# -> Int#
foreign import prim "int_or" orI# :: Int# -> Int# -> Int#
foreign import prim "int_xor" xorI# :: Int# -> Int# -> Int#
foreign import prim "int_shift_left" uncheckedIShiftL# :: Int# -> Int# -> Int#
foreign import prim "int_shift_right" uncheckedIShiftRA# :: Int# -> Int# -> Int#
foreign import prim "word_shift_right" uncheckedIShiftRL# :: Int# -> Int# -> Int#
foreign import prim "int_shift_left" uncheckedIShiftL64# :: Int# -> Int# -> Int#
foreign import prim "int_shift_right" uncheckedIShiftRA64# :: Int# -> Int# -> Int#
foreign import prim "int_mul_high" signedHigh :: Int# -> Int# -> Int#
foreign import prim "int_negate" negateInt# :: Int# -> Int#
foreign import prim "int_narrow8" narrow8Int# :: Int# -> Int#
foreign import prim "int_narrow16" narrow16Int# :: Int# -> Int#
foreign import prim "int_narrow32" narrow32Int# :: Int# -> Int#

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
a ==# b = comparing# intEq a b
a /=# b = comparing# intNe a b
a <# b = comparing# intLt a b
a <=# b = comparing# intLe a b
a ># b = b <# a
a >=# b = b <=# a

notI# :: Int# -> Int#
notI# n = xorI# n -1#

-- Division by zero throws, where GHC's is undefined.
quotInt#, remInt#, divInt#, modInt# :: Int# -> Int# -> Int#
quotInt# a b = dividing signedQuot a b
remInt# a b = dividing signedRem a b
divInt# a b = dividing signedDiv a b
modInt# a b = dividing signedMod a b

foreign import prim "int_quot" signedQuot :: Int# -> Int# -> Int#
foreign import prim "int_rem" signedRem :: Int# -> Int# -> Int#
foreign import prim "int_div" signedDiv :: Int# -> Int# -> Int#
foreign import prim "int_mod" signedMod :: Int# -> Int# -> Int#

dividing :: (a -> a -> a) -> a -> a -> a
dividing divide a b = if intEq (retype b) 0 then retype (1 `quot` 0 :: Int) else divide a b
{-# INLINE dividing #-}

quotRemInt#, divModInt#, addIntC#, subIntC# :: Int# -> Int# -> (# Int#, Int# #)
quotRemInt# a b = (# quotInt# a b, remInt# a b #)
divModInt# a b = (# divInt# a b, modInt# a b #)
addIntC# a b = let r = a +# b in (# r, andI# (xorI# a r) (xorI# b r) <# 0# #)
subIntC# a b = let r = a -# b in (# r, andI# (xorI# a b) (xorI# a r) <# 0# #)

mulIntMayOflo# :: Int# -> Int# -> Int#
mulIntMayOflo# a b = signedHigh a b /=# uncheckedIShiftRA# (a *# b) 63#

-- | Whether the high word is needed, the high word and the low word.
timesInt2# :: Int# -> Int# -> (# Int#, Int#, Int# #)
timesInt2# a b = (# mulIntMayOflo# a b, signedHigh a b, a *# b #)

iShiftL#, iShiftRA#, iShiftRL# :: Int# -> Int# -> Int#
iShiftL# a n = if isTrue# (n >=# 64#) then 0# else uncheckedIShiftL# a n
iShiftRA# a n = uncheckedIShiftRA# a (if isTrue# (n >=# 64#) then 63# else n)
iShiftRL# a n = if isTrue# (n >=# 64#) then 0# else uncheckedIShiftRL# a n

-- * Word#

foreign import prim "coerce" int2Word# :: Int# -> Word#
foreign import prim "coerce" word2Int# :: Word# -> Int#
foreign import prim "int_add" plusWord# :: Word# -> Word# -> Word#
foreign import prim "int_sub" minusWord# :: Word# -> Word# -> Word#
foreign import prim "int_mul" timesWord# :: Word# -> Word# -> Word#
foreign import prim "int_and" and# :: Word# -> Word# -> Word#
foreign import prim "int_or" or# :: Word# -> Word# -> Word#
foreign import prim "int_xor" xor# :: Word# -> Word# -> Word#
foreign import prim "word_mul_high" unsignedHigh :: Word# -> Word# -> Word#
foreign import prim "word_quot" unsignedQuot :: Word# -> Word# -> Word#
foreign import prim "word_rem" unsignedRem :: Word# -> Word# -> Word#
foreign import prim "word_quot_wide" wideQuot :: Word# -> Word# -> Word# -> Word#
foreign import prim "int_shift_left" uncheckedShiftL# :: Word# -> Int# -> Word#
foreign import prim "word_shift_right" uncheckedShiftRL# :: Word# -> Int# -> Word#
foreign import prim "int_shift_left" uncheckedShiftL64# :: Word# -> Int# -> Word#
foreign import prim "word_shift_right" uncheckedShiftRL64# :: Word# -> Int# -> Word#
foreign import prim "int_pop_count" popCnt# :: Word# -> Word#
foreign import prim "int_pop_count" popCnt64# :: Word# -> Word#
foreign import prim "int_leading_zeros" clz# :: Word# -> Word#
foreign import prim "int_leading_zeros" clz64# :: Word# -> Word#
foreign import prim "int_trailing_zeros" ctz# :: Word# -> Word#
foreign import prim "int_trailing_zeros" ctz64# :: Word# -> Word#
foreign import prim "word_swap_bytes" byteSwap# :: Word# -> Word#
foreign import prim "word_swap_bytes" byteSwap64# :: Word# -> Word#
foreign import prim "word_reverse_bits" bitReverse# :: Word# -> Word#
foreign import prim "word_reverse_bits" bitReverse64# :: Word# -> Word#

eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord# :: Word# -> Word# -> Int#
eqWord# a b = comparing# intEq a b
neWord# a b = comparing# (\x y -> not (intEq x y)) a b
ltWord# a b = comparing# wordLt a b
leWord# a b = comparing# (\x y -> not (wordLt y x)) a b
gtWord# a b = ltWord# b a
geWord# a b = leWord# b a

quotWord#, remWord# :: Word# -> Word# -> Word#
quotWord# a b = dividing unsignedQuot a b
remWord# a b = dividing unsignedRem a b

shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# a n = int2Word# (iShiftL# (word2Int# a) n)
shiftRL# a n = int2Word# (iShiftRL# (word2Int# a) n)

addWordC#, subWordC# :: Word# -> Word# -> (# Word#, Int# #)
addWordC# a b = let r = plusWord# a b in (# r, ltWord# r a #)
subWordC# a b = (# minusWord# a b, ltWord# a b #)

quotRemWord#, plusWord2#, timesWord2# :: Word# -> Word# -> (# Word#, Word# #)
quotRemWord# a b = (# quotWord# a b, remWord# a b #)
plusWord2# a b = case addWordC# a b of (# low, carry #) -> (# int2Word# carry, low #)
timesWord2# a b = (# unsignedHigh a b, timesWord# a b #)

-- | Divides a number of two words, whose high word must be less than the divisor.
quotRemWord2# :: Word# -> Word# -> Word# -> (# Word#, Word# #)
quotRemWord2# high low d = let q = dividing (wideQuot high) low d in (# q, minusWord# low (timesWord# q d) #)

not#, narrow8Word#, narrow16Word#, narrow32Word# :: Word# -> Word#
not# a = xor# a 0xffffffffffffffff##
narrow8Word# a = and# a 0xff##
narrow16Word# a = and# a 0xffff##
narrow32Word# a = and# a 0xffffffff##

popCnt8#, popCnt16#, popCnt32#, clz8#, clz16#, clz32#, ctz8#, ctz16#, ctz32# :: Word# -> Word#
popCnt8# a = popCnt# (narrow8Word# a)
popCnt16# a = popCnt# (narrow16Word# a)
popCnt32# a = popCnt# (narrow32Word# a)
clz8# a = minusWord# (clz# (narrow8Word# a)) 56##
clz16# a = minusWord# (clz# (narrow16Word# a)) 48##
clz32# a = minusWord# (clz# (narrow32Word# a)) 32##
ctz8# a = ctz# (or# a 0x100##)
ctz16# a = ctz# (or# a 0x10000##)
ctz32# a = ctz# (or# a 0x100000000##)

byteSwap16#, byteSwap32#, bitReverse8#, bitReverse16#, bitReverse32# :: Word# -> Word#
byteSwap16# a = uncheckedShiftRL# (byteSwap# a) 48#
byteSwap32# a = uncheckedShiftRL# (byteSwap# a) 32#
bitReverse8# a = uncheckedShiftRL# (bitReverse# a) 56#
bitReverse16# a = uncheckedShiftRL# (bitReverse# a) 48#
bitReverse32# a = uncheckedShiftRL# (bitReverse# a) 32#

-- | Spreads the low bits over the places of the mask's ones.
pdep# :: Word# -> Word# -> Word#
pdep# _ 0## = 0##
pdep# bits mask = or# (timesWord# (and# bits 1##) lowest) (pdep# (uncheckedShiftRL# bits 1#) (xor# mask lowest))
  where
    lowest = and# mask (minusWord# 0## mask)

-- | Gathers the bits at the places of the mask's ones.
pext# :: Word# -> Word# -> Word#
pext# _ 0## = 0##
pext# bits mask = or# (popCnt# (and# bits lowest)) (uncheckedShiftL# (pext# bits (xor# mask lowest)) 1#)
  where
    lowest = and# mask (minusWord# 0## mask)

pdep8#, pdep16#, pdep32#, pdep64#, pext8#, pext16#, pext32#, pext64# :: Word# -> Word# -> Word#
pdep8# bits mask = pdep# bits (narrow8Word# mask)
pdep16# bits mask = pdep# bits (narrow16Word# mask)
pdep32# bits mask = pdep# bits (narrow32Word# mask)
pdep64# bits mask = pdep# bits mask
pext8# bits mask = pext# bits (narrow8Word# mask)
pext16# bits mask = pext# bits (narrow16Word# mask)
pext32# bits mask = pext# bits (narrow32Word# mask)
pext64# bits mask = pext# bits mask

-- * Char#

foreign import prim "coerce" ord# :: Char# -> Int#
foreign import prim "coerce" chr# :: Int# -> Char#

eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar# :: Char# -> Char# -> Int#
eqChar# a b = comparing# intEq a b
neChar# a b = comparing# (\x y -> not (intEq x y)) a b
ltChar# a b = comparing# intLt a b
leChar# a b = comparing# intLe a b
gtChar# a b = ltChar# b a
geChar# a b = leChar# b a
