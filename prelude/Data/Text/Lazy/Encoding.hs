-- | Lazy text from and to lazy bytes.
module Data.Text.Lazy.Encoding
  ( decodeUtf8, decodeUtf8', decodeUtf8With, decodeLatin1, encodeUtf8, encodeUtf8Builder
  ) where

import qualified Data.ByteString as B
import Data.ByteString.Builder (Builder)
import Data.ByteString.Lazy (ByteString)
import qualified Data.ByteString.Lazy as Bytes
import qualified Data.Text.Encoding as Strict
import Data.Text.Encoding.Error
import Naira.Internal.Text.Chunks

-- The chunks, with the last character of each moved to the next if it may be cut short.
whole :: ByteString -> [B.ByteString]
whole = go B.empty . Bytes.toChunks
  where
    go held [] = [held]
    go held (part : rest) =
      case B.splitAt (complete (held <> part)) (held <> part) of (front, back) -> front : go back rest
    complete bytes =
      let end = B.length bytes
       in head ([i | (i, least) <- zip [end - 1, end - 2 .. 0] [0xc0, 0xe0, 0xf0], B.index bytes i >= least] ++ [end])

-- | The text of UTF-8, where what is not valid throws a 'DecodeError'; or of Latin-1.
decodeUtf8, decodeLatin1 :: ByteString -> Text
decodeUtf8 = decodeUtf8With strictDecode
decodeLatin1 = fromChunks . map Strict.decodeLatin1 . Bytes.toChunks

-- | The text of UTF-8, or the first byte at fault.
decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' = fmap fromChunks . mapM Strict.decodeUtf8' . whole

-- | The text of UTF-8, given what to do with each byte at fault.
decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With mend = fromChunks . map (Strict.decodeUtf8With mend) . whole

-- | The UTF-8.
encodeUtf8 :: Text -> ByteString
encodeUtf8 = Bytes.fromChunks . map Strict.encodeUtf8 . toChunks

-- | The UTF-8, as a builder.
encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder = foldMap Strict.encodeUtf8Builder . toChunks
