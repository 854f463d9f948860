{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's operations on byte arrays. None checks an index.
module Naira.Internal.Primop.ByteArray
  ( ByteArray#, MutableByteArray#, newByteArray#, newPinnedByteArray#, newAlignedPinnedByteArray#
  , unsafeFreezeByteArray#, shrinkMutableByteArray#, sizeofByteArray#, getSizeofMutableByteArray#, isByteArrayPinned#
  , isMutableByteArrayPinned#, setByteArray#, copyByteArray#, copyMutableByteArray#, compareByteArrays#
  , sizeofMutableByteArray#, sameMutableByteArray#, resizeMutableByteArray#, indexCharArray#, readCharArray#
  , writeCharArray#, indexWideCharArray#, readWideCharArray#, writeWideCharArray#, indexIntArray#, readIntArray#
  , writeIntArray#, indexWordArray#, readWordArray#, writeWordArray#, indexDoubleArray#, readDoubleArray#
  , writeDoubleArray#, indexFloatArray#, readFloatArray#, writeFloatArray#, indexAddrArray#, readAddrArray#
  , writeAddrArray#, indexStablePtrArray#, readStablePtrArray#, writeStablePtrArray#, writeInt8Array#
  , writeInt16Array#, writeInt32Array#, indexInt64Array#, readInt64Array#, writeInt64Array#, indexWord8Array#
  , readWord8Array#, writeWord8Array#, indexWord16Array#, readWord16Array#, writeWord16Array#, indexWord32Array#
  , readWord32Array#, writeWord32Array#, indexWord64Array#, readWord64Array#, writeWord64Array#, indexInt8Array#
  , indexInt16Array#, indexInt32Array#, readInt8Array#, readInt16Array#, readInt32Array#, readWord8ArrayAsChar#
  , writeWord8ArrayAsChar#, readWord8ArrayAsWideChar#, writeWord8ArrayAsWideChar#, readWord8ArrayAsInt#
  , writeWord8ArrayAsInt#, readWord8ArrayAsWord#, writeWord8ArrayAsWord#, readWord8ArrayAsAddr#
  , writeWord8ArrayAsAddr#, readWord8ArrayAsStablePtr#, writeWord8ArrayAsStablePtr#, writeWord8ArrayAsInt16#
  , writeWord8ArrayAsInt32#, readWord8ArrayAsInt64#, writeWord8ArrayAsInt64#, readWord8ArrayAsWord16#
  , writeWord8ArrayAsWord16#, readWord8ArrayAsWord32#, writeWord8ArrayAsWord32#, readWord8ArrayAsWord64#
  , writeWord8ArrayAsWord64#, readWord8ArrayAsInt16#, readWord8ArrayAsInt32#, readWord8ArrayAsDouble#
  , writeWord8ArrayAsDouble#, readWord8ArrayAsFloat#, writeWord8ArrayAsFloat#, indexWord8ArrayAsChar#
  , indexWord8ArrayAsWideChar#, indexWord8ArrayAsInt#, indexWord8ArrayAsInt16#, indexWord8ArrayAsInt32#
  , indexWord8ArrayAsInt64#, indexWord8ArrayAsWord#, indexWord8ArrayAsWord16#, indexWord8ArrayAsWord32#
  , indexWord8ArrayAsWord64#, indexWord8ArrayAsDouble#, indexWord8ArrayAsFloat#, indexWord8ArrayAsAddr#
  , indexWord8ArrayAsStablePtr#, atomicReadIntArray#, atomicWriteIntArray#, fetchAddIntArray#, fetchSubIntArray#
  , fetchAndIntArray#, fetchNandIntArray#, fetchOrIntArray#, fetchXorIntArray#, casIntArray#
  ) where

import Naira.Internal.Primop.Int
import Naira.Internal.Primop.State
import Naira.Internal.Unboxed
import Naira.Internal.Unsafe (runIO)

data ByteArray#
data MutableByteArray# s

foreign import prim "coerce" retype :: a -> b

-- * Whole arrays

foreign import prim "bytes_new" newByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "bytes_new_pinned" newPinnedByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "bytes_new_aligned" newAlignedPinnedByteArray#
  :: Int# -> Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "packed_freeze" unsafeFreezeByteArray#
  :: MutableByteArray# s -> State# s -> (# State# s, ByteArray# #)
foreign import prim "bytes_shrink" shrinkMutableByteArray# :: MutableByteArray# s -> Int# -> State# s -> State# s
foreign import prim "object_length" sizeofByteArray# :: ByteArray# -> Int#
foreign import prim "object_length_now" getSizeofMutableByteArray#
  :: MutableByteArray# s -> State# s -> (# State# s, Int# #)
foreign import prim "bytes_is_pinned" isByteArrayPinned# :: ByteArray# -> Int#
foreign import prim "bytes_is_pinned" isMutableByteArrayPinned# :: MutableByteArray# s -> Int#
foreign import prim "bytes_fill" setByteArray# :: MutableByteArray# s -> Int# -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes_copy" copyByteArray#
  :: ByteArray# -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes_copy" copyMutableByteArray#
  :: MutableByteArray# s -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes_compare" compareByteArrays# :: ByteArray# -> Int# -> ByteArray# -> Int# -> Int# -> Int#

sizeofMutableByteArray# :: MutableByteArray# s -> Int#
sizeofMutableByteArray# array = purely (getSizeofMutableByteArray# array)

sameMutableByteArray# :: MutableByteArray# s -> MutableByteArray# s -> Int#
sameMutableByteArray# a b = reallyUnsafePtrEquality# a b

resizeMutableByteArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, MutableByteArray# s #)
resizeMutableByteArray# array size s0 = case getSizeofMutableByteArray# array s0 of
  (# s1, old #)
    | isTrue# (size <=# old) -> (# shrinkMutableByteArray# array size s1, array #)
    | otherwise -> case newByteArray# size s1 of
        (# s2, copy #) -> (# copyMutableByteArray# array 0# copy 0# old s2, copy #)

purely :: (State# s -> (# State# s, a #)) -> a
purely step = runIO (toIO step)
{-# INLINE purely #-}

converting :: (a -> b) -> (State# s -> (# State# s, a #)) -> State# s -> (# State# s, b #)
converting f step s0 = case step s0 of (# s1, x #) -> let !y = f x in (# s1, y #)
{-# INLINE converting #-}

-- * Elements, by their index

foreign import prim "packed_index_u8" indexCharArray# :: ByteArray# -> Int# -> Char#
foreign import prim "packed_read_u8" readCharArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "packed_write_u8" writeCharArray# :: MutableByteArray# s -> Int# -> Char# -> State# s -> State# s
foreign import prim "packed_index_u32" indexWideCharArray# :: ByteArray# -> Int# -> Char#
foreign import prim "packed_read_u32" readWideCharArray#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "packed_write_u32" writeWideCharArray#
  :: MutableByteArray# s -> Int# -> Char# -> State# s -> State# s
foreign import prim "packed_index_u64" indexIntArray# :: ByteArray# -> Int# -> Int#
foreign import prim "packed_read_u64" readIntArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "packed_write_u64" writeIntArray# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "packed_index_u64" indexWordArray# :: ByteArray# -> Int# -> Word#
foreign import prim "packed_read_u64" readWordArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "packed_write_u64" writeWordArray# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "packed_index_f64" indexDoubleArray# :: ByteArray# -> Int# -> Double#
foreign import prim "packed_read_f64" readDoubleArray#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Double# #)
foreign import prim "packed_write_f64" writeDoubleArray#
  :: MutableByteArray# s -> Int# -> Double# -> State# s -> State# s
foreign import prim "packed_index_f32" indexFloatArray# :: ByteArray# -> Int# -> Float#
foreign import prim "packed_read_f32" readFloatArray#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Float# #)
foreign import prim "packed_write_f32" writeFloatArray# :: MutableByteArray# s -> Int# -> Float# -> State# s -> State# s
foreign import prim "packed_index_u64" indexAddrArray# :: ByteArray# -> Int# -> Addr#
foreign import prim "packed_read_u64" readAddrArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Addr# #)
foreign import prim "packed_write_u64" writeAddrArray# :: MutableByteArray# s -> Int# -> Addr# -> State# s -> State# s
foreign import prim "packed_index_u64" indexStablePtrArray# :: ByteArray# -> Int# -> StablePtr# a
foreign import prim "packed_read_u64" readStablePtrArray#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, StablePtr# a #)
foreign import prim "packed_write_u64" writeStablePtrArray#
  :: MutableByteArray# s -> Int# -> StablePtr# a -> State# s -> State# s
foreign import prim "packed_write_u8" writeInt8Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "packed_write_u16" writeInt16Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "packed_write_u32" writeInt32Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "packed_index_u64" indexInt64Array# :: ByteArray# -> Int# -> Int#
foreign import prim "packed_read_u64" readInt64Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "packed_write_u64" writeInt64Array# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "packed_index_u8" indexWord8Array# :: ByteArray# -> Int# -> Word#
foreign import prim "packed_read_u8" readWord8Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "packed_write_u8" writeWord8Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "packed_index_u16" indexWord16Array# :: ByteArray# -> Int# -> Word#
foreign import prim "packed_read_u16" readWord16Array#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "packed_write_u16" writeWord16Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "packed_index_u32" indexWord32Array# :: ByteArray# -> Int# -> Word#
foreign import prim "packed_read_u32" readWord32Array#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "packed_write_u32" writeWord32Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "packed_index_u64" indexWord64Array# :: ByteArray# -> Int# -> Word#
foreign import prim "packed_read_u64" readWord64Array#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "packed_write_u64" writeWord64Array# :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s

indexInt8Array#, indexInt16Array#, indexInt32Array# :: ByteArray# -> Int# -> Int#
indexInt8Array# array i = narrow8Int# (word2Int# (indexWord8Array# array i))
indexInt16Array# array i = narrow16Int# (word2Int# (indexWord16Array# array i))
indexInt32Array# array i = narrow32Int# (word2Int# (indexWord32Array# array i))

readInt8Array#, readInt16Array#, readInt32Array# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
readInt8Array# array i = converting (\w -> narrow8Int# (word2Int# w)) (readWord8Array# array i)
readInt16Array# array i = converting (\w -> narrow16Int# (word2Int# w)) (readWord16Array# array i)
readInt32Array# array i = converting (\w -> narrow32Int# (word2Int# w)) (readWord32Array# array i)

-- * Elements at any byte

foreign import prim "double_from_bits" doubleFromBits :: Word# -> Double#
foreign import prim "double_to_bits" doubleToBits :: Double# -> Word#
foreign import prim "float_from_bits" floatFromBits :: Word# -> Float#
foreign import prim "float_to_bits" floatToBits :: Float# -> Word#
foreign import prim "packed_read_u8" readWord8ArrayAsChar#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "packed_write_u8" writeWord8ArrayAsChar#
  :: MutableByteArray# s -> Int# -> Char# -> State# s -> State# s
foreign import prim "bytes_read_u32" readWord8ArrayAsWideChar#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Char# #)
foreign import prim "bytes_write_u32" writeWord8ArrayAsWideChar#
  :: MutableByteArray# s -> Int# -> Char# -> State# s -> State# s
foreign import prim "bytes_read_u64" readWord8ArrayAsInt#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "bytes_write_u64" writeWord8ArrayAsInt#
  :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes_read_u64" readWord8ArrayAsWord#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "bytes_write_u64" writeWord8ArrayAsWord#
  :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "bytes_read_u64" readWord8ArrayAsAddr#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Addr# #)
foreign import prim "bytes_write_u64" writeWord8ArrayAsAddr#
  :: MutableByteArray# s -> Int# -> Addr# -> State# s -> State# s
foreign import prim "bytes_read_u64" readWord8ArrayAsStablePtr#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, StablePtr# a #)
foreign import prim "bytes_write_u64" writeWord8ArrayAsStablePtr#
  :: MutableByteArray# s -> Int# -> StablePtr# a -> State# s -> State# s
foreign import prim "bytes_write_u16" writeWord8ArrayAsInt16#
  :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes_write_u32" writeWord8ArrayAsInt32#
  :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes_read_u64" readWord8ArrayAsInt64#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "bytes_write_u64" writeWord8ArrayAsInt64#
  :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes_read_u16" readWord8ArrayAsWord16#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "bytes_write_u16" writeWord8ArrayAsWord16#
  :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "bytes_read_u32" readWord8ArrayAsWord32#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "bytes_write_u32" writeWord8ArrayAsWord32#
  :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s
foreign import prim "bytes_read_u64" readWord8ArrayAsWord64#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Word# #)
foreign import prim "bytes_write_u64" writeWord8ArrayAsWord64#
  :: MutableByteArray# s -> Int# -> Word# -> State# s -> State# s

readWord8ArrayAsInt16#, readWord8ArrayAsInt32# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
readWord8ArrayAsInt16# array i = converting (\w -> narrow16Int# (word2Int# w)) (readWord8ArrayAsWord16# array i)
readWord8ArrayAsInt32# array i = converting (\w -> narrow32Int# (word2Int# w)) (readWord8ArrayAsWord32# array i)

readWord8ArrayAsDouble# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Double# #)
readWord8ArrayAsDouble# array i = converting doubleFromBits (readWord8ArrayAsWord64# array i)

writeWord8ArrayAsDouble# :: MutableByteArray# s -> Int# -> Double# -> State# s -> State# s
writeWord8ArrayAsDouble# array i x = writeWord8ArrayAsWord64# array i (doubleToBits x)

readWord8ArrayAsFloat# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Float# #)
readWord8ArrayAsFloat# array i = converting floatFromBits (readWord8ArrayAsWord32# array i)

writeWord8ArrayAsFloat# :: MutableByteArray# s -> Int# -> Float# -> State# s -> State# s
writeWord8ArrayAsFloat# array i x = writeWord8ArrayAsWord32# array i (floatToBits x)

indexWord8ArrayAsChar#, indexWord8ArrayAsWideChar# :: ByteArray# -> Int# -> Char#
indexWord8ArrayAsChar# array i = purely (readWord8ArrayAsChar# (retype array) i)
indexWord8ArrayAsWideChar# array i = purely (readWord8ArrayAsWideChar# (retype array) i)

indexWord8ArrayAsInt#, indexWord8ArrayAsInt16#, indexWord8ArrayAsInt32#, indexWord8ArrayAsInt64#
  :: ByteArray# -> Int# -> Int#
indexWord8ArrayAsInt# array i = purely (readWord8ArrayAsInt# (retype array) i)
indexWord8ArrayAsInt16# array i = purely (readWord8ArrayAsInt16# (retype array) i)
indexWord8ArrayAsInt32# array i = purely (readWord8ArrayAsInt32# (retype array) i)
indexWord8ArrayAsInt64# array i = purely (readWord8ArrayAsInt64# (retype array) i)

indexWord8ArrayAsWord#, indexWord8ArrayAsWord16#, indexWord8ArrayAsWord32#, indexWord8ArrayAsWord64#
  :: ByteArray# -> Int# -> Word#
indexWord8ArrayAsWord# array i = purely (readWord8ArrayAsWord# (retype array) i)
indexWord8ArrayAsWord16# array i = purely (readWord8ArrayAsWord16# (retype array) i)
indexWord8ArrayAsWord32# array i = purely (readWord8ArrayAsWord32# (retype array) i)
indexWord8ArrayAsWord64# array i = purely (readWord8ArrayAsWord64# (retype array) i)

indexWord8ArrayAsDouble# :: ByteArray# -> Int# -> Double#
indexWord8ArrayAsDouble# array i = purely (readWord8ArrayAsDouble# (retype array) i)

indexWord8ArrayAsFloat# :: ByteArray# -> Int# -> Float#
indexWord8ArrayAsFloat# array i = purely (readWord8ArrayAsFloat# (retype array) i)

indexWord8ArrayAsAddr# :: ByteArray# -> Int# -> Addr#
indexWord8ArrayAsAddr# array i = purely (readWord8ArrayAsAddr# (retype array) i)

indexWord8ArrayAsStablePtr# :: ByteArray# -> Int# -> StablePtr# a
indexWord8ArrayAsStablePtr# array i = purely (readWord8ArrayAsStablePtr# (retype array) i)

-- * Atomic operations. Only one PE ever writes to an array

foreign import prim "packed_read_u64" atomicReadIntArray#
  :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "packed_write_u64" atomicWriteIntArray#
  :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

fetching :: (Int# -> Int#) -> MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
fetching f array i s0 = case readIntArray# array i s0 of (# s1, old #) -> (# writeIntArray# array i (f old) s1, old #)
{-# INLINE fetching #-}

fetchAddIntArray#, fetchSubIntArray#, fetchAndIntArray#, fetchNandIntArray#, fetchOrIntArray#, fetchXorIntArray#
  :: MutableByteArray# s -> Int# -> Int# -> State# s -> (# State# s, Int# #)
fetchAddIntArray# array i n = fetching (\old -> old +# n) array i
fetchSubIntArray# array i n = fetching (\old -> old -# n) array i
fetchAndIntArray# array i n = fetching (\old -> andI# old n) array i
fetchNandIntArray# array i n = fetching (\old -> notI# (andI# old n)) array i
fetchOrIntArray# array i n = fetching (\old -> orI# old n) array i
fetchXorIntArray# array i n = fetching (\old -> xorI# old n) array i

casIntArray# :: MutableByteArray# s -> Int# -> Int# -> Int# -> State# s -> (# State# s, Int# #)
casIntArray# array i expected new = fetching (\old -> if isTrue# (old ==# expected) then new else old) array i
