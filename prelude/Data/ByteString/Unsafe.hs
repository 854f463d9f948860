-- | Operations on strict strings of bytes that do not check their bounds.
module Data.ByteString.Unsafe
  ( unsafeHead, unsafeLast, unsafeTail, unsafeInit, unsafeIndex, unsafeTake, unsafeDrop
  ) where

import Data.Word (Word8)
import Naira.Internal.Bytes.Buffer
import qualified Naira.Internal.Bytes.Strict as B

-- | The first byte, and the last.
unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead text = byteAt text 0
unsafeLast text = byteAt text (B.length text - 1)

-- | All but the first byte, and all but the last.
unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail = unsafeDrop 1
unsafeInit text = unsafeTake (B.length text - 1) text

-- | The byte at an index.
unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex = byteAt

-- | The first so many bytes, and all but those.
unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake = slice 0
unsafeDrop count text = slice count (B.length text) text
