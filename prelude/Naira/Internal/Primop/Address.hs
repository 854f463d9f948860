{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's operations on 'Addr#'. None checks an address.
module Naira.Internal.Primop.Address
  ( plusAddr#, minusAddr#, addr2Int#, int2Addr#, nullAddr#, remAddr#, eqAddr#, neAddr#, ltAddr#, leAddr#, gtAddr#
  , geAddr#, indexCharOffAddr#, indexWideCharOffAddr#, readCharOffAddr#, readWideCharOffAddr#, writeCharOffAddr#
  , writeWideCharOffAddr#, indexIntOffAddr#, indexInt8OffAddr#, indexInt16OffAddr#, indexInt32OffAddr#
  , indexInt64OffAddr#, readIntOffAddr#, readInt8OffAddr#, readInt16OffAddr#, readInt32OffAddr#, readInt64OffAddr#
  , writeIntOffAddr#, writeInt8OffAddr#, writeInt16OffAddr#, writeInt32OffAddr#, writeInt64OffAddr#, indexWordOffAddr#
  , indexWord8OffAddr#, indexWord16OffAddr#, indexWord32OffAddr#, indexWord64OffAddr#, readWordOffAddr#
  , readWord8OffAddr#, readWord16OffAddr#, readWord32OffAddr#, readWord64OffAddr#, writeWordOffAddr#
  , writeWord8OffAddr#, writeWord16OffAddr#, writeWord32OffAddr#, writeWord64OffAddr#, indexDoubleOffAddr#
  , readDoubleOffAddr#, writeDoubleOffAddr#, indexFloatOffAddr#, readFloatOffAddr#, writeFloatOffAddr#
  , indexAddrOffAddr#, readAddrOffAddr#, writeAddrOffAddr#, indexStablePtrOffAddr#, readStablePtrOffAddr#
  , writeStablePtrOffAddr#, byteArrayContents#, copyByteArrayToAddr#, copyMutableByteArrayToAddr#
  , copyAddrToByteArray#, unpackFoldrCString#, unpackAppendCString#, unpackCString#, unpackCStringUtf8#, unpackNBytes#
  , cstringLength#
  ) where

import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import Foreign.Storable
import Naira.Internal.Address
import Naira.Internal.Primitive (intEq, wordLt)
import Naira.Internal.Primop.ByteArray
import Naira.Internal.Primop.Int
import Naira.Internal.Primop.State
import Naira.Internal.Unboxed
import Naira.Internal.Unsafe (runIO)
import Naira.Internal.Utf8 (decodeUtf8)

foreign import prim "coerce" retype :: a -> b

-- * Arithmetic

foreign import prim "int_add" plusAddr# :: Addr# -> Int# -> Addr#
foreign import prim "int_sub" minusAddr# :: Addr# -> Addr# -> Int#
foreign import prim "coerce" addr2Int# :: Addr# -> Int#
foreign import prim "coerce" int2Addr# :: Int# -> Addr#
foreign import link "Naira.Internal.Primop.Address.zero" nullAddr# :: Addr#

zero :: Int
zero = 0

remAddr# :: Addr# -> Int# -> Int#
remAddr# address n = word2Int# (remWord# (int2Word# (addr2Int# address)) (int2Word# n))

eqAddr#, neAddr#, ltAddr#, leAddr#, gtAddr#, geAddr# :: Addr# -> Addr# -> Int#
eqAddr# a b = comparing# intEq a b
neAddr# a b = comparing# (\x y -> not (intEq x y)) a b
ltAddr# a b = comparing# wordLt a b
leAddr# a b = comparing# (\x y -> not (wordLt y x)) a b
gtAddr# a b = ltAddr# b a
geAddr# a b = leAddr# b a

-- * Elements, by their index

-- The first type argument is the boxed type that is stored.
indexAs :: forall e a. Storable e => Addr# -> Int# -> a
indexAs address i = retype (peekPurely (retype address) (peekElemOff (retype address :: Ptr e) (retype i)))
{-# INLINE indexAs #-}

readAs :: forall e a s. Storable e => Addr# -> Int# -> State# s -> (# State# s, a #)
readAs address i = fromIO (retype (peekElemOff (retype address :: Ptr e) (retype i)))
{-# INLINE readAs #-}

writeAs :: forall e a s. Storable e => Addr# -> Int# -> a -> State# s -> State# s
writeAs address i x = effect (pokeElemOff (retype address :: Ptr e) (retype i) (retype x))
{-# INLINE writeAs #-}

foreign import prim "coerce" effect :: IO () -> State# s -> State# s

indexCharOffAddr#, indexWideCharOffAddr# :: Addr# -> Int# -> Char#
indexCharOffAddr# = indexAs @Word8
indexWideCharOffAddr# = indexAs @Char

readCharOffAddr#, readWideCharOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Char# #)
readCharOffAddr# = readAs @Word8
readWideCharOffAddr# = readAs @Char

writeCharOffAddr#, writeWideCharOffAddr# :: Addr# -> Int# -> Char# -> State# s -> State# s
writeCharOffAddr# = writeAs @Word8
writeWideCharOffAddr# = writeAs @Char

indexIntOffAddr#, indexInt8OffAddr#, indexInt16OffAddr#, indexInt32OffAddr#, indexInt64OffAddr#
  :: Addr# -> Int# -> Int#
indexIntOffAddr# = indexAs @Int
indexInt8OffAddr# = indexAs @Int8
indexInt16OffAddr# = indexAs @Int16
indexInt32OffAddr# = indexAs @Int32
indexInt64OffAddr# = indexAs @Int64

readIntOffAddr#, readInt8OffAddr#, readInt16OffAddr#, readInt32OffAddr#, readInt64OffAddr#
  :: Addr# -> Int# -> State# s -> (# State# s, Int# #)
readIntOffAddr# = readAs @Int
readInt8OffAddr# = readAs @Int8
readInt16OffAddr# = readAs @Int16
readInt32OffAddr# = readAs @Int32
readInt64OffAddr# = readAs @Int64

writeIntOffAddr#, writeInt8OffAddr#, writeInt16OffAddr#, writeInt32OffAddr#, writeInt64OffAddr#
  :: Addr# -> Int# -> Int# -> State# s -> State# s
writeIntOffAddr# = writeAs @Int
writeInt8OffAddr# = writeAs @Int8
writeInt16OffAddr# = writeAs @Int16
writeInt32OffAddr# = writeAs @Int32
writeInt64OffAddr# = writeAs @Int64

indexWordOffAddr#, indexWord8OffAddr#, indexWord16OffAddr#, indexWord32OffAddr#, indexWord64OffAddr#
  :: Addr# -> Int# -> Word#
indexWordOffAddr# = indexAs @Word
indexWord8OffAddr# = indexAs @Word8
indexWord16OffAddr# = indexAs @Word16
indexWord32OffAddr# = indexAs @Word32
indexWord64OffAddr# = indexAs @Word64

readWordOffAddr#, readWord8OffAddr#, readWord16OffAddr#, readWord32OffAddr#, readWord64OffAddr#
  :: Addr# -> Int# -> State# s -> (# State# s, Word# #)
readWordOffAddr# = readAs @Word
readWord8OffAddr# = readAs @Word8
readWord16OffAddr# = readAs @Word16
readWord32OffAddr# = readAs @Word32
readWord64OffAddr# = readAs @Word64

writeWordOffAddr#, writeWord8OffAddr#, writeWord16OffAddr#, writeWord32OffAddr#, writeWord64OffAddr#
  :: Addr# -> Int# -> Word# -> State# s -> State# s
writeWordOffAddr# = writeAs @Word
writeWord8OffAddr# = writeAs @Word8
writeWord16OffAddr# = writeAs @Word16
writeWord32OffAddr# = writeAs @Word32
writeWord64OffAddr# = writeAs @Word64

indexDoubleOffAddr# :: Addr# -> Int# -> Double#
indexDoubleOffAddr# = indexAs @Double

readDoubleOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Double# #)
readDoubleOffAddr# = readAs @Double

writeDoubleOffAddr# :: Addr# -> Int# -> Double# -> State# s -> State# s
writeDoubleOffAddr# = writeAs @Double

indexFloatOffAddr# :: Addr# -> Int# -> Float#
indexFloatOffAddr# = indexAs @Float

readFloatOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Float# #)
readFloatOffAddr# = readAs @Float

writeFloatOffAddr# :: Addr# -> Int# -> Float# -> State# s -> State# s
writeFloatOffAddr# = writeAs @Float

indexAddrOffAddr# :: Addr# -> Int# -> Addr#
indexAddrOffAddr# = indexAs @(Ptr ())

readAddrOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, Addr# #)
readAddrOffAddr# = readAs @(Ptr ())

writeAddrOffAddr# :: Addr# -> Int# -> Addr# -> State# s -> State# s
writeAddrOffAddr# = writeAs @(Ptr ())

indexStablePtrOffAddr# :: Addr# -> Int# -> StablePtr# a
indexStablePtrOffAddr# = indexAs @Int

readStablePtrOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, StablePtr# a #)
readStablePtrOffAddr# = readAs @Int

writeStablePtrOffAddr# :: Addr# -> Int# -> StablePtr# a -> State# s -> State# s
writeStablePtrOffAddr# = writeAs @Int

-- * Byte arrays

foreign import prim "bytes_address" contents :: ByteArray# -> IO Int
foreign import prim "bytes_to_memory" toMemory :: ByteArray# -> Int# -> Int -> Int# -> IO ()
foreign import prim "bytes_from_memory" fromMemory :: Int -> MutableByteArray# s -> Int# -> Int# -> IO ()

-- | The address of a pinned array's first byte.
byteArrayContents# :: ByteArray# -> Addr#
byteArrayContents# array = retype (runIO (contents array >>= fromMachine))

copyByteArrayToAddr# :: ByteArray# -> Int# -> Addr# -> Int# -> State# s -> State# s
copyByteArrayToAddr# array from address count =
  effect (machineAddress (retype address) >>= \to -> toMemory array from to count)

copyMutableByteArrayToAddr# :: MutableByteArray# s -> Int# -> Addr# -> Int# -> State# s -> State# s
copyMutableByteArrayToAddr# array = copyByteArrayToAddr# (retype array)

copyAddrToByteArray# :: Addr# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
copyAddrToByteArray# address array to count =
  effect (machineAddress (retype address) >>= \from -> fromMemory from array to count)

-- * Texts that end in a zero

unpackFoldrCString# :: Addr# -> (Char -> a -> a) -> a -> a
unpackFoldrCString# text cons nil = case indexCharOffAddr# text 0# of
  '\0'# -> nil
  c -> cons (retype c) (unpackFoldrCString# (plusAddr# text 1#) cons nil)

unpackAppendCString# :: Addr# -> String -> String
unpackAppendCString# text = unpackFoldrCString# text (:)

unpackCString#, unpackCStringUtf8# :: Addr# -> String
unpackCString# text = unpackAppendCString# text []
unpackCStringUtf8# text = decodeUtf8 (map (fromIntegral . fromEnum) (unpackCString# text))

unpackNBytes# :: Addr# -> Int# -> String
unpackNBytes# text count
  | isTrue# (count <=# 0#) = []
  | otherwise = retype (indexCharOffAddr# text 0#) : unpackNBytes# (plusAddr# text 1#) (count -# 1#)

cstringLength# :: Addr# -> Int#
cstringLength# text = go 0#
  where
    go i = case indexCharOffAddr# text i of { '\0'# -> i; _ -> go (i +# 1#) }
