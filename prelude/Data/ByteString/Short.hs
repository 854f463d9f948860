-- | Strings of bytes that hold nothing but their own.
module Data.ByteString.Short (ShortByteString, toShort, fromShort, pack, unpack, empty, null, length, index) where

import Data.ByteString (ByteString)
import qualified Data.ByteString as B
import Data.String (IsString)
import Data.Word (Word8)
import Naira.Internal.Hashable (Hashable)
import Naira.Internal.NFData (NFData)
import Prelude hiding (length, null)

-- | A whole buffer.
newtype ShortByteString = Short ByteString deriving (Eq, Ord, Semigroup, Monoid, IsString, NFData, Hashable)

instance Show ShortByteString where showsPrec context = showsPrec context . fromShort
instance Read ShortByteString where
  readsPrec context input = [(Short text, rest) | (text, rest) <- readsPrec context input]

-- | A copy.
toShort :: ByteString -> ShortByteString
toShort = Short . B.copy

-- | The same bytes.
fromShort :: ShortByteString -> ByteString
fromShort (Short text) = text

-- | The bytes of a list.
pack :: [Word8] -> ShortByteString
pack = Short . B.pack

-- | The bytes as a list.
unpack :: ShortByteString -> [Word8]
unpack = B.unpack . fromShort

-- | No bytes.
empty :: ShortByteString
empty = mempty

-- | Whether there are no bytes.
null :: ShortByteString -> Bool
null = B.null . fromShort

-- | The number of bytes.
length :: ShortByteString -> Int
length = B.length . fromShort

-- | The byte at an index that must be in range.
index :: ShortByteString -> Int -> Word8
index = B.index . fromShort
