-- | Text from and to bytes. Valid UTF-8 needs no copy either way.
module Data.Text.Encoding
  ( decodeUtf8, decodeUtf8', decodeUtf8With, decodeLatin1, decodeASCII, encodeUtf8, encodeUtf8Builder
  , decodeUtf16LE, decodeUtf16BE, decodeUtf32LE, decodeUtf32BE, encodeUtf16LE, encodeUtf16BE, encodeUtf32LE
  , encodeUtf32BE
  ) where

import Control.Exception (throw)
import Data.Bits
import Data.ByteString (ByteString)
import qualified Data.ByteString as B
import Data.ByteString.Builder (Builder, byteString)
import qualified Data.ByteString.Char8 as Char8
import Data.Char (chr, ord)
import Data.List.Split (chunksOf)
import Data.Maybe (maybeToList)
import Data.Text.Encoding.Error
import Naira.Internal.Text.Utf8

invalid :: String
invalid = "Data.Text.Internal.Encoding.decodeUtf8: Invalid UTF-8 stream"

-- | The text of UTF-8, where what is not valid throws a 'DecodeError'; or of Latin-1.
decodeUtf8, decodeASCII, decodeLatin1 :: ByteString -> Text
decodeUtf8 = either throw id . decodeUtf8'
decodeASCII = decodeUtf8
decodeLatin1 bytes = rewrite (B.length bytes) (Char8.unpack bytes)

-- | The text of UTF-8, or the first byte at fault.
decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' bytes = case B.uncons (B.drop (validPrefix bytes) bytes) of
  Nothing -> Right (Text bytes)
  Just (culprit, _) -> Left (DecodeError invalid (Just culprit))

-- | The text of UTF-8, given what to do with each byte at fault.
decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With mend = mconcat . go
  where
    go bytes = case B.splitAt (validPrefix bytes) bytes of
      (good, rest) ->
        Text good : foldMap (\(b, later) -> pack (maybeToList (mend invalid (Just b))) : go later) (B.uncons rest)

-- | The UTF-8.
encodeUtf8 :: Text -> ByteString
encodeUtf8 = bytesOf

-- | The UTF-8, as a builder.
encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder = byteString . bytesOf

-- | The wider encodings, with the low or the high byte of each unit first.
encodeUtf16LE, encodeUtf16BE, encodeUtf32LE, encodeUtf32BE :: Text -> ByteString
encodeUtf16LE = fromUnits [0, 8] . concatMap surrogates . unpack
encodeUtf16BE = fromUnits [8, 0] . concatMap surrogates . unpack
encodeUtf32LE = fromUnits [0, 8, 16, 24] . map ord . unpack
encodeUtf32BE = fromUnits [24, 16, 8, 0] . map ord . unpack

fromUnits :: [Int] -> [Int] -> ByteString
fromUnits places units = B.pack [fromIntegral (shiftR unit place) | unit <- units, place <- places]

surrogates :: Char -> [Int]
surrogates c = if c < '\x10000' then [ord c] else [0xd7c0 + shiftR (ord c) 10, 0xdc00 + ord c .&. 0x3ff]

-- | Their opposites, where what is not valid throws a 'DecodeError'.
decodeUtf16LE, decodeUtf16BE, decodeUtf32LE, decodeUtf32BE :: ByteString -> Text
decodeUtf16LE = toText "16LE" paired [0, 8]
decodeUtf16BE = toText "16BE" paired [8, 0]
decodeUtf32LE = toText "32LE" id [0, 8, 16, 24]
decodeUtf32BE = toText "32BE" id [24, 16, 8, 0]

toText :: String -> ([Int] -> [Int]) -> [Int] -> ByteString -> Text
toText name combine places = pack . map character . combine . map unit . chunksOf (length places) . B.unpack
  where
    unit bytes = if length bytes < length places then failure else sum (zipWith (shiftL . fromIntegral) bytes places)
    character code = if code > 0x10ffff || shiftR code 11 == 0x1b then failure else chr code
    failure :: a
    failure = throw (DecodeError why Nothing)
    why = "Data.Text.Internal.Encoding.Fusion.streamUtf" ++ name ++ ": Invalid UTF-" ++ name ++ " stream"

paired :: [Int] -> [Int]
paired (high : low : rest) | shiftR high 10 == 0x36 && shiftR low 10 == 0x37 =
  shiftL (high - 0xd7c0) 10 + low - 0xdc00 : paired rest
paired (unit : rest) = unit : paired rest
paired [] = []
