-- | UTF-8, between lists of characters and lists of bytes. What is not valid is left out.
module Naira.Internal.Utf8 (encodeUtf8, decodeUtf8) where

import Data.Bits (shiftL, shiftR, (.&.), (.|.))
import Data.Word (Word8)

-- | The bytes of a text.
encodeUtf8 :: String -> [Word8]
encodeUtf8 = map fromIntegral . concatMap (bytes . fromEnum)
  where
    bytes code
      | code < 0x80 = [code]
      | code < 0x800 = [0xc0 .|. shiftR code 6, following 0]
      | isSurrogate code = []
      | code < 0x10000 = [0xe0 .|. shiftR code 12, following 6, following 0]
      | otherwise = [0xf0 .|. shiftR code 18, following 12, following 6, following 0]
      where
        following place = 0x80 .|. shiftR code place .&. 0x3f

-- | The text of some bytes.
decodeUtf8 :: [Word8] -> String
decodeUtf8 [] = []
decodeUtf8 (first : rest)
  | first < 0x80 = toEnum (fromIntegral first) : decodeUtf8 rest
  | first .&. 0xe0 == 0xc0 = continue 1 0x80 (first .&. 0x1f)
  | first .&. 0xf0 == 0xe0 = continue 2 0x800 (first .&. 0x0f)
  | first .&. 0xf8 == 0xf0 = continue 3 0x10000 (first .&. 0x07)
  | otherwise = decodeUtf8 rest
  where
    continue count least high
      | length own == count && code >= least && code <= 0x10ffff && not (isSurrogate code) =
          toEnum code : decodeUtf8 (drop count rest)
      | otherwise = decodeUtf8 rest
      where
        own = takeWhile (\byte -> byte .&. 0xc0 == 0x80) (take count rest)
        code = foldl (\bits byte -> shiftL bits 6 .|. fromIntegral (byte .&. 0x3f)) (fromIntegral high) own :: Int

isSurrogate :: Int -> Bool
isSurrogate code = code >= 0xd800 && code <= 0xdfff
