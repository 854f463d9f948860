-- | The memory behind every kind of array, with no checks. Each operation branches on a 'Format', which is a
-- constant wherever the element type is known, so that only one primitive remains.
module Naira.Internal.Store
  ( Store, Format (..), Unboxed (..)
  , newStore, blankStore, readStore, writeStore, indexStore, withElement, copyStore, freezeStore, sameStore
  ) where

import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import Naira.Internal.Types (tagOf)
import Naira.Internal.Unsafe (runIO)

-- | A heap object that holds elements of type @e@.
data Store e

-- | How elements are held.
data Format = Boxed | Bit | U8 | U16 | U32 | I8 | I16 | I32 | W64 | F32 | F64

-- | The types that an unboxed array can hold.
class Unboxed e where
  -- | Does not evaluate its argument.
  packedFormat :: proxy e -> Format

instance Unboxed Bool where packedFormat _ = Bit
instance Unboxed Char where packedFormat _ = U32
instance Unboxed Int where packedFormat _ = W64
instance Unboxed Int8 where packedFormat _ = I8
instance Unboxed Int16 where packedFormat _ = I16
instance Unboxed Int32 where packedFormat _ = I32
instance Unboxed Int64 where packedFormat _ = W64
instance Unboxed Word where packedFormat _ = W64
instance Unboxed Word8 where packedFormat _ = U8
instance Unboxed Word16 where packedFormat _ = U16
instance Unboxed Word32 where packedFormat _ = U32
instance Unboxed Word64 where packedFormat _ = W64
instance Unboxed Float where packedFormat _ = F32
instance Unboxed Double where packedFormat _ = F64

foreign import prim "array_new" newBoxed :: Int -> e -> IO (Store e)
foreign import prim "array_copy" copyBoxed :: Store e -> IO (Store e)
foreign import prim "array_freeze" freezeBoxed :: Store e -> IO (Store e)
foreign import prim "array_read" readBoxed :: Store e -> Int -> IO e
foreign import prim "array_index" indexBoxed :: Store e -> Int -> e
foreign import prim "array_write" writeBoxed :: Store e -> Int -> e -> IO ()

foreign import prim "packed_new" newPacked :: Int -> Int -> IO (Store e)
foreign import prim "packed_spread" spread :: Store e -> Int -> IO ()
foreign import prim "packed_copy" copyPacked :: Store e -> IO (Store e)
foreign import prim "packed_freeze" freezePacked :: Store e -> IO (Store e)

foreign import prim "packed_read_bit" readBit :: Store e -> Int -> IO e
foreign import prim "packed_read_u8" readU8 :: Store e -> Int -> IO e
foreign import prim "packed_read_u16" readU16 :: Store e -> Int -> IO e
foreign import prim "packed_read_u32" readU32 :: Store e -> Int -> IO e
foreign import prim "packed_read_u64" readU64 :: Store e -> Int -> IO e
foreign import prim "packed_read_f32" readF32 :: Store e -> Int -> IO e
foreign import prim "packed_read_f64" readF64 :: Store e -> Int -> IO e

foreign import prim "packed_index_bit" indexBit :: Store e -> Int -> e
foreign import prim "packed_index_u8" indexU8 :: Store e -> Int -> e
foreign import prim "packed_index_u16" indexU16 :: Store e -> Int -> e
foreign import prim "packed_index_u32" indexU32 :: Store e -> Int -> e
foreign import prim "packed_index_u64" indexU64 :: Store e -> Int -> e
foreign import prim "packed_index_f32" indexF32 :: Store e -> Int -> e
foreign import prim "packed_index_f64" indexF64 :: Store e -> Int -> e

foreign import prim "packed_write_bit" writeBit :: Store e -> Int -> Int -> IO ()
foreign import prim "packed_write_u8" writeU8 :: Store e -> Int -> e -> IO ()
foreign import prim "packed_write_u16" writeU16 :: Store e -> Int -> e -> IO ()
foreign import prim "packed_write_u32" writeU32 :: Store e -> Int -> e -> IO ()
foreign import prim "packed_write_u64" writeU64 :: Store e -> Int -> e -> IO ()
foreign import prim "packed_write_f32" writeF32 :: Store e -> Int -> e -> IO ()
foreign import prim "packed_write_f64" writeF64 :: Store e -> Int -> e -> IO ()

foreign import prim "int_narrow8" signed8 :: e -> e
foreign import prim "int_narrow16" signed16 :: e -> e
foreign import prim "int_narrow32" signed32 :: e -> e

-- | Whether two mutable stores are one.
foreign import prim "same_object" sameStore :: Store e -> Store e -> Bool

width :: Format -> Int
width format = case format of
  Bit -> 1
  U8 -> 8
  I8 -> 8
  U16 -> 16
  I16 -> 16
  U32 -> 32
  I32 -> 32
  F32 -> 32
  _ -> 64
{-# INLINE width #-}

-- | So many copies of an element.
newStore :: Format -> Int -> e -> IO (Store e)
newStore Boxed size element = newBoxed size element
newStore format size element = do
  store <- newPacked size (width format)
  if size > 0 then writeStore format store 0 element >> spread store (width format) else return ()
  return store
{-# INLINE newStore #-}

-- | So many zeros, or so many copies of the last argument if the format is 'Boxed'.
blankStore :: Format -> Int -> e -> IO (Store e)
blankStore Boxed size missing = newBoxed size missing
blankStore format size _ = newPacked size (width format)
{-# INLINE blankStore #-}

-- | The element at an offset.
readStore :: Format -> Store e -> Int -> IO e
readStore format store offset = case format of
  Boxed -> readBoxed store offset
  Bit -> readBit store offset
  U8 -> readU8 store offset
  U16 -> readU16 store offset
  U32 -> readU32 store offset
  I8 -> readU8 store offset >>= \bits -> return $! signed8 bits
  I16 -> readU16 store offset >>= \bits -> return $! signed16 bits
  I32 -> readU32 store offset >>= \bits -> return $! signed32 bits
  W64 -> readU64 store offset
  F32 -> readF32 store offset
  F64 -> readF64 store offset
{-# INLINE readStore #-}

-- | The element at an offset of a frozen store.
indexStore :: Format -> Store e -> Int -> e
indexStore format store offset = case format of
  Boxed -> indexBoxed store offset
  Bit -> indexBit store offset
  U8 -> indexU8 store offset
  U16 -> indexU16 store offset
  U32 -> indexU32 store offset
  I8 -> signed8 (indexU8 store offset)
  I16 -> signed16 (indexU16 store offset)
  I32 -> signed32 (indexU32 store offset)
  W64 -> indexU64 store offset
  F32 -> indexF32 store offset
  F64 -> indexF64 store offset
{-# INLINE indexStore #-}

-- | Fetches an element of a frozen store at once and passes it on, without evaluating one that is boxed.
withElement :: Format -> Store e -> Int -> (e -> r) -> r
withElement format store offset continue = case runIO (Fetched <$> readStore format store offset) of
  Fetched element -> continue element
{-# INLINE withElement #-}

data Fetched e = Fetched e

-- | Replaces the element at an offset.
writeStore :: Format -> Store e -> Int -> e -> IO ()
writeStore format store offset element = case format of
  Boxed -> writeBoxed store offset element
  Bit -> writeBit store offset (tagOf element)
  U8 -> writeU8 store offset element
  U16 -> writeU16 store offset element
  U32 -> writeU32 store offset element
  I8 -> writeU8 store offset element
  I16 -> writeU16 store offset element
  I32 -> writeU32 store offset element
  W64 -> writeU64 store offset element
  F32 -> writeF32 store offset element
  F64 -> writeF64 store offset element
{-# INLINE writeStore #-}

-- | A mutable copy.
copyStore :: Format -> Store e -> IO (Store e)
copyStore Boxed = copyBoxed
copyStore _ = copyPacked
{-# INLINE copyStore #-}

-- | The same store, which must not be written again.
freezeStore :: Format -> Store e -> IO (Store e)
freezeStore Boxed = freezeBoxed
freezeStore _ = freezePacked
{-# INLINE freezeStore #-}
