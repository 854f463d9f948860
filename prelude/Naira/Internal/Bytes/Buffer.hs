-- | The memory behind a 'ByteString', with no checks.
module Naira.Internal.Bytes.Buffer
  ( ByteString (..), Byte (..), byteAt, slice, compareRange, isSpaceByte
  , Buffer, newBuffer, writeByte, writeBytes, fillBytes, grow, finish, create, createUpTo, fromMemory, toMemory
  ) where

import Data.Word (Word8)
import Naira.Internal.Address (Ptr, machineAddress)
import Naira.Internal.Primitive (charToInt, intAnd, intToChar)
import Naira.Internal.Unsafe (runIO)

-- | A heap object of bytes, which is written only until it is finished.
data Buffer

-- | Immutable bytes: a part of a buffer, by its start and its length.
data ByteString = Bytes !Buffer !Int !Int

-- | The two types as which a byte is seen. A character keeps its low eight bits.
class Ord e => Byte e where
  fromByte :: Int -> e
  toByte :: e -> Int

instance Byte Word8 where { fromByte = fromIntegral; toByte = fromIntegral }
instance Byte Char where { fromByte = intToChar; toByte c = intAnd (charToInt c) 255 }

-- | Whether a byte is white space in Latin-1.
isSpaceByte :: Int -> Bool
isSpaceByte b = b == 32 || (b >= 9 && b <= 13) || b == 160
{-# INLINE isSpaceByte #-}

foreign import prim "packed_index_u8" indexByte :: Buffer -> Int -> Int
foreign import prim "packed_freeze" freeze :: Buffer -> IO Buffer
foreign import prim "bytes_copy" copyBytes :: Buffer -> Int -> Buffer -> Int -> Int -> IO ()
foreign import prim "bytes_compare" compareBytes :: Buffer -> Int -> Buffer -> Int -> Int -> Int
foreign import prim "bytes_from_memory" copyIn :: Int -> Buffer -> Int -> Int -> IO ()
foreign import prim "bytes_to_memory" copyOut :: Buffer -> Int -> Int -> Int -> IO ()

-- | Room for so many bytes, which must not be a negative number.
foreign import prim "bytes_new" newBuffer :: Int -> IO Buffer

-- | Writes the low bits of a number at an offset.
foreign import prim "packed_write_u8" writeByte :: Buffer -> Int -> Int -> IO ()

-- | Writes one byte from an offset on, so many times.
foreign import prim "bytes_fill" fillBytes :: Buffer -> Int -> Int -> Int -> IO ()

-- | Writes bytes at an offset.
writeBytes :: Buffer -> Int -> ByteString -> IO ()
writeBytes buffer at (Bytes source start count) = copyBytes source start buffer at count

-- | The byte at an index.
byteAt :: Byte e => ByteString -> Int -> e
byteAt (Bytes buffer start _) i = fromByte (indexByte buffer (start + i))
{-# INLINE byteAt #-}

-- | The bytes from one index up to another, without a copy.
slice :: Int -> Int -> ByteString -> ByteString
slice from to (Bytes buffer start _) = Bytes buffer (start + from) (to - from)
{-# INLINE slice #-}

-- | The sign of the first difference among so many bytes at the front of two strings.
compareRange :: Int -> ByteString -> ByteString -> Int
compareRange count (Bytes a i _) (Bytes b j _) = compareBytes a i b j count
{-# INLINE compareRange #-}

-- | A buffer of another size, with the first so many bytes of this one.
grow :: Buffer -> Int -> Int -> IO Buffer
grow buffer used size = newBuffer size >>= \larger -> larger <$ copyBytes buffer 0 larger 0 used

-- | The first so many bytes of a buffer of a size. A string does not hold much more than it needs.
finish :: Buffer -> Int -> Int -> IO ByteString
finish buffer size used
  | size - used > used + 64 = grow buffer used used >>= frozen
  | otherwise = frozen buffer
  where frozen written = freeze written >>= \done -> return $! Bytes done 0 used

-- | The bytes that an action writes, given how many there are at most. It gives their number.
createUpTo :: Int -> (Buffer -> IO Int) -> ByteString
createUpTo size write = runIO (newBuffer size >>= \buffer -> write buffer >>= finish buffer size)
{-# INLINE createUpTo #-}

-- | The same, where their number is known.
create :: Int -> (Buffer -> IO ()) -> ByteString
create size write = createUpTo size (\buffer -> size <$ write buffer)
{-# INLINE create #-}

-- | A copy of so many bytes at an address.
fromMemory :: Ptr a -> Int -> IO ByteString
fromMemory block count = do
  address <- machineAddress block
  buffer <- newBuffer count
  copyIn address buffer 0 count
  finish buffer count count

-- | Copies bytes to an address.
toMemory :: ByteString -> Ptr a -> IO ()
toMemory (Bytes buffer start count) block = machineAddress block >>= \address -> copyOut buffer start address count
