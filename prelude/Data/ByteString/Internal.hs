-- | Bytes as characters, and strings that an action writes at an address.
module Data.ByteString.Internal
  ( ByteString, c2w, w2c, isSpaceWord8, isSpaceChar8, create, createAndTrim, unsafeCreate
  ) where

import Data.Word (Word8)
import Foreign.Marshal.Alloc (allocaBytes)
import Foreign.Ptr (Ptr)
import Naira.Internal.Bytes.Buffer hiding (create)
import Naira.Internal.Bytes.Strict (failure)
import Naira.Internal.Unsafe (runIO)

-- | The low bits of a character.
c2w :: Char -> Word8
c2w = fromByte . toByte

-- | The character of a byte in Latin-1.
w2c :: Word8 -> Char
w2c = fromByte . toByte

-- | Whether it is white space in Latin-1.
isSpaceWord8 :: Word8 -> Bool
isSpaceWord8 = isSpaceByte . toByte

-- | Whether it is white space in Latin-1.
isSpaceChar8 :: Char -> Bool
isSpaceChar8 = isSpaceByte . fromEnum

-- | The bytes that an action writes, given how many there are at most. It gives their number.
createAndTrim :: Int -> (Ptr Word8 -> IO Int) -> IO ByteString
createAndTrim size write
  | size < 0 = failure "Internal.create" "negative size"
  | otherwise = allocaBytes size (\block -> write block >>= fromMemory block . max 0 . min size)

-- | The same, where their number is known.
create :: Int -> (Ptr Word8 -> IO ()) -> IO ByteString
create size write = createAndTrim size (\block -> size <$ write block)

-- | 'create' for an action with no other effect.
unsafeCreate :: Int -> (Ptr Word8 -> IO ()) -> ByteString
unsafeCreate size = runIO . create size
