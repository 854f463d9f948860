{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's unboxed integers of 8 and 16 bits. Each is held in a word, extended as its boxed counterpart is.
module Naira.Internal.Primop.Narrow
  ( Int8#, Int16#, Word8#, Word16#, extendInt8#, narrowInt8#, negateInt8#, plusInt8#, subInt8#, timesInt8#, quotInt8#
  , remInt8#, quotRemInt8#, eqInt8#, neInt8#, ltInt8#, leInt8#, gtInt8#, geInt8#, extendInt16#, narrowInt16#
  , negateInt16#, plusInt16#, subInt16#, timesInt16#, quotInt16#, remInt16#, quotRemInt16#, eqInt16#, neInt16#
  , ltInt16#, leInt16#, gtInt16#, geInt16#, extendWord8#, narrowWord8#, notWord8#, plusWord8#, subWord8#, timesWord8#
  , quotWord8#, remWord8#, quotRemWord8#, eqWord8#, neWord8#, ltWord8#, leWord8#, gtWord8#, geWord8#, extendWord16#
  , narrowWord16#, notWord16#, plusWord16#, subWord16#, timesWord16#, quotWord16#, remWord16#, quotRemWord16#
  , eqWord16#, neWord16#, ltWord16#, leWord16#, gtWord16#, geWord16#
  ) where

import Naira.Internal.Primop.Int
import Naira.Internal.Unboxed

-- * Int8#

newtype Int8# = Int8# Int#

extendInt8# :: Int8# -> Int#
extendInt8# (Int8# a) = a

narrowInt8# :: Int# -> Int8#
narrowInt8# a = Int8# (narrow8Int# a)

negateInt8# :: Int8# -> Int8#
negateInt8# (Int8# a) = narrowInt8# (negateInt# a)

plusInt8#, subInt8#, timesInt8#, quotInt8#, remInt8# :: Int8# -> Int8# -> Int8#
plusInt8# (Int8# a) (Int8# b) = narrowInt8# (a +# b)
subInt8# (Int8# a) (Int8# b) = narrowInt8# (a -# b)
timesInt8# (Int8# a) (Int8# b) = narrowInt8# (a *# b)
quotInt8# (Int8# a) (Int8# b) = narrowInt8# (quotInt# a b)
remInt8# (Int8# a) (Int8# b) = narrowInt8# (remInt# a b)

quotRemInt8# :: Int8# -> Int8# -> (# Int8#, Int8# #)
quotRemInt8# a b = (# quotInt8# a b, remInt8# a b #)

eqInt8#, neInt8#, ltInt8#, leInt8#, gtInt8#, geInt8# :: Int8# -> Int8# -> Int#
eqInt8# (Int8# a) (Int8# b) = a ==# b
neInt8# (Int8# a) (Int8# b) = a /=# b
ltInt8# (Int8# a) (Int8# b) = a <# b
leInt8# (Int8# a) (Int8# b) = a <=# b
gtInt8# (Int8# a) (Int8# b) = a ># b
geInt8# (Int8# a) (Int8# b) = a >=# b

-- * Int16#

newtype Int16# = Int16# Int#

extendInt16# :: Int16# -> Int#
extendInt16# (Int16# a) = a

narrowInt16# :: Int# -> Int16#
narrowInt16# a = Int16# (narrow16Int# a)

negateInt16# :: Int16# -> Int16#
negateInt16# (Int16# a) = narrowInt16# (negateInt# a)

plusInt16#, subInt16#, timesInt16#, quotInt16#, remInt16# :: Int16# -> Int16# -> Int16#
plusInt16# (Int16# a) (Int16# b) = narrowInt16# (a +# b)
subInt16# (Int16# a) (Int16# b) = narrowInt16# (a -# b)
timesInt16# (Int16# a) (Int16# b) = narrowInt16# (a *# b)
quotInt16# (Int16# a) (Int16# b) = narrowInt16# (quotInt# a b)
remInt16# (Int16# a) (Int16# b) = narrowInt16# (remInt# a b)

quotRemInt16# :: Int16# -> Int16# -> (# Int16#, Int16# #)
quotRemInt16# a b = (# quotInt16# a b, remInt16# a b #)

eqInt16#, neInt16#, ltInt16#, leInt16#, gtInt16#, geInt16# :: Int16# -> Int16# -> Int#
eqInt16# (Int16# a) (Int16# b) = a ==# b
neInt16# (Int16# a) (Int16# b) = a /=# b
ltInt16# (Int16# a) (Int16# b) = a <# b
leInt16# (Int16# a) (Int16# b) = a <=# b
gtInt16# (Int16# a) (Int16# b) = a ># b
geInt16# (Int16# a) (Int16# b) = a >=# b

-- * Word8#

newtype Word8# = Word8# Word#

extendWord8# :: Word8# -> Word#
extendWord8# (Word8# a) = a

narrowWord8# :: Word# -> Word8#
narrowWord8# a = Word8# (narrow8Word# a)

notWord8# :: Word8# -> Word8#
notWord8# (Word8# a) = narrowWord8# (not# a)

plusWord8#, subWord8#, timesWord8#, quotWord8#, remWord8# :: Word8# -> Word8# -> Word8#
plusWord8# (Word8# a) (Word8# b) = narrowWord8# (plusWord# a b)
subWord8# (Word8# a) (Word8# b) = narrowWord8# (minusWord# a b)
timesWord8# (Word8# a) (Word8# b) = narrowWord8# (timesWord# a b)
quotWord8# (Word8# a) (Word8# b) = narrowWord8# (quotWord# a b)
remWord8# (Word8# a) (Word8# b) = narrowWord8# (remWord# a b)

quotRemWord8# :: Word8# -> Word8# -> (# Word8#, Word8# #)
quotRemWord8# a b = (# quotWord8# a b, remWord8# a b #)

eqWord8#, neWord8#, ltWord8#, leWord8#, gtWord8#, geWord8# :: Word8# -> Word8# -> Int#
eqWord8# (Word8# a) (Word8# b) = eqWord# a b
neWord8# (Word8# a) (Word8# b) = neWord# a b
ltWord8# (Word8# a) (Word8# b) = ltWord# a b
leWord8# (Word8# a) (Word8# b) = leWord# a b
gtWord8# (Word8# a) (Word8# b) = gtWord# a b
geWord8# (Word8# a) (Word8# b) = geWord# a b

-- * Word16#

newtype Word16# = Word16# Word#

extendWord16# :: Word16# -> Word#
extendWord16# (Word16# a) = a

narrowWord16# :: Word# -> Word16#
narrowWord16# a = Word16# (narrow16Word# a)

notWord16# :: Word16# -> Word16#
notWord16# (Word16# a) = narrowWord16# (not# a)

plusWord16#, subWord16#, timesWord16#, quotWord16#, remWord16# :: Word16# -> Word16# -> Word16#
plusWord16# (Word16# a) (Word16# b) = narrowWord16# (plusWord# a b)
subWord16# (Word16# a) (Word16# b) = narrowWord16# (minusWord# a b)
timesWord16# (Word16# a) (Word16# b) = narrowWord16# (timesWord# a b)
quotWord16# (Word16# a) (Word16# b) = narrowWord16# (quotWord# a b)
remWord16# (Word16# a) (Word16# b) = narrowWord16# (remWord# a b)

quotRemWord16# :: Word16# -> Word16# -> (# Word16#, Word16# #)
quotRemWord16# a b = (# quotWord16# a b, remWord16# a b #)

eqWord16#, neWord16#, ltWord16#, leWord16#, gtWord16#, geWord16# :: Word16# -> Word16# -> Int#
eqWord16# (Word16# a) (Word16# b) = eqWord# a b
neWord16# (Word16# a) (Word16# b) = neWord# a b
ltWord16# (Word16# a) (Word16# b) = ltWord# a b
leWord16# (Word16# a) (Word16# b) = leWord# a b
gtWord16# (Word16# a) (Word16# b) = gtWord# a b
geWord16# (Word16# a) (Word16# b) = geWord# a b
