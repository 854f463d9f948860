-- | Joining many small pieces in constant time each, and writing them into large chunks.
module Data.ByteString.Builder
  ( Builder, toLazyByteString, hPutBuilder, byteString, lazyByteString, shortByteString
  , char7, string7, char8, string8, charUtf8, stringUtf8, byteStringHex, lazyByteStringHex
  , intDec, wordDec, int8, int8Dec, int8HexFixed, int16BE, int16LE, int16Dec, int16HexFixed, int32BE, int32LE
  , int32Dec, int32HexFixed, int64BE, int64LE, int64Dec, int64HexFixed, word8, word8Dec, word8HexFixed, word8Hex
  , word16BE, word16LE, word16Dec, word16HexFixed, word16Hex, word32BE, word32LE, word32Dec, word32HexFixed
  , word32Hex, word64BE, word64LE, word64Dec, word64HexFixed, word64Hex, floatBE, floatLE, floatDec, floatHexFixed
  , doubleBE, doubleLE, doubleDec, doubleHexFixed, integerDec, wordHex
  ) where

import Control.Monad (forM_)
import Data.Bits
import qualified Data.ByteString as B
import qualified Data.ByteString.Lazy as L
import Data.ByteString.Lazy.Internal (chunk, defaultChunkSize, smallChunkSize)
import Data.ByteString.Short (ShortByteString, fromShort)
import Data.Char (intToDigit, ord)
import Data.Int
import Data.String (IsString (..))
import Data.Word
import GHC.Float (castDoubleToWord64, castFloatToWord32)
import Naira.Internal.Bytes.Buffer
import Naira.Internal.Unsafe (runIO)
import Numeric (showHex)
import System.IO (Handle)

-- | Bytes that are yet to be written, as a step before any other.
newtype Builder = Builder (Step -> Step)

-- Writes into a buffer of a size from an offset on, until it has to stop.
type Step = Buffer -> Int -> Int -> IO Stop

-- Each has the offset that was reached. A full buffer may be followed by a string that is not to be copied.
data Stop = Done !Int | Full !Int ByteString Step

-- These two make functions that take all their arguments at once, the world included, so that no call of one is
-- partial.
step :: Step -> Step
step run = \buffer size at -> return () >> run buffer size at
{-# INLINE step #-}

builder :: (Step -> Step) -> Builder
builder before = Builder (\next buffer size at -> return () >> before next buffer size at)
{-# INLINE builder #-}

instance Semigroup Builder where
  Builder first <> Builder second = builder (\next -> first (step (second next)))
  {-# INLINE (<>) #-}

instance Monoid Builder where
  mempty = builder id
  {-# INLINE mempty #-}

instance IsString Builder where fromString = stringUtf8

-- | The bytes, which are made a chunk at a time as they are demanded.
toLazyByteString :: Builder -> L.ByteString
toLazyByteString (Builder steps) = go smallChunkSize (steps (\_ _ at -> return (Done at)))
  where
    go size run = runIO $ newBuffer size >>= \buffer -> run buffer size 0 >>= \stop -> case stop of
      Done at -> L.fromStrict <$> finish buffer size at
      Full at whole next -> (\part -> chunk part (chunk whole (go defaultChunkSize next))) <$> finish buffer size at

-- | Writes the bytes.
hPutBuilder :: Handle -> Builder -> IO ()
hPutBuilder handle = L.hPut handle . toLazyByteString

-- A write of so many bytes, which must fit in any new buffer.
sized :: Int -> (Buffer -> Int -> IO ()) -> Builder
sized count write = builder $ \next buffer size at ->
  let run b s a = write b a >> (next b s $! a + count)
   in if at + count <= size then run buffer size at else return (Full at B.empty run)
{-# INLINE sized #-}

-- The low bytes of a number, with the most significant first or last.
bigEndian, littleEndian :: Integral a => Int -> a -> Builder
bigEndian count n = sized count $ \buffer at ->
  forM_ [1 .. count] (\i -> writeByte buffer (at + count - i) (unsafeShiftR (fromIntegral n) (8 * i - 8)))
littleEndian count n = sized count $ \buffer at ->
  forM_ [0 .. count - 1] (\i -> writeByte buffer (at + i) (unsafeShiftR (fromIntegral n) (8 * i)))

-- | A strict string, which is copied only if it is short.
byteString :: ByteString -> Builder
byteString text = builder $ \next buffer size at -> case sized (B.length text) (\b a -> writeBytes b a text) of
  Builder copy -> if B.length text <= smallChunkSize then copy next buffer size at else return (Full at text next)

-- | A lazy string.
lazyByteString :: L.ByteString -> Builder
lazyByteString = foldMap byteString . L.toChunks

-- | A short string.
shortByteString :: ShortByteString -> Builder
shortByteString = byteString . fromShort

-- | The low seven or eight bits of a character, or its UTF-8.
char7, char8, charUtf8 :: Char -> Builder
char7 c = byte (ord c .&. 127)
char8 = byte . ord
charUtf8 c
  | code < 0x80 = byte code
  | code < 0x800 = byte (0xc0 .|. shiftR code 6) <> following 0
  | code < 0x10000 = byte (0xe0 .|. shiftR code 12) <> following 6 <> following 0
  | otherwise = byte (0xf0 .|. shiftR code 18) <> following 12 <> following 6 <> following 0
  where
    code = ord c
    following place = byte (0x80 .|. shiftR code place .&. 0x3f)

byte :: Int -> Builder
byte n = sized 1 (\buffer at -> writeByte buffer at n)

-- | The same for each character of a string.
string7, string8, stringUtf8 :: String -> Builder
string7 = string8 . map (toEnum . (.&. 127) . ord)
string8 = ascii (\_ -> True) char8
stringUtf8 = ascii (< '\x80') charUtf8

-- A loop for the characters that are their own byte, given the test for those and how to write any.
ascii :: (Char -> Bool) -> (Char -> Builder) -> String -> Builder
ascii plain other string = builder (go string)
  where
    go [] next buffer size !at = next buffer size at
    go (c : rest) next buffer size at
      | plain c && at < size = writeByte buffer at (ord c) >> go rest next buffer size (at + 1)
      | otherwise = case other c of Builder write -> write (step (go rest next)) buffer size at
{-# INLINE ascii #-}

-- | A number in decimal.
intDec :: Int -> Builder
intDec n = digits (n < 0) (fromIntegral (abs n))

-- | A number in decimal.
wordDec :: Word -> Builder
wordDec = digits False

digits :: Bool -> Word -> Builder
digits negative n = builder $ \next buffer size at ->
  let !count = go (1 + fromEnum negative) n
      go !known rest = if rest >= 10 then go (known + 1) (rest `quot` 10) else known :: Int
   in case sized count (\b a -> writeByte b a 45 >> writeDigits b (a + count - 1) n) of
        Builder write -> write next buffer size at

-- Backwards from an offset. The first digit takes the place of a minus sign that is not needed.
writeDigits :: Buffer -> Int -> Word -> IO ()
writeDigits buffer at rest = do
  writeByte buffer at (48 + fromIntegral (rest `rem` 10))
  if rest >= 10 then writeDigits buffer (at - 1) (rest `quot` 10) else return ()

-- So many bytes of a number, each as two hexadecimal digits.
hexFixed :: Integral a => Int -> a -> Builder
hexFixed count n =
  string8 [intToDigit (shiftR (fromIntegral n) place .&. 15) | place <- [8 * count - 4, 8 * count - 8 .. 0]]

-- | Each byte as two hexadecimal digits.
byteStringHex :: ByteString -> Builder
byteStringHex = foldMap word8HexFixed . B.unpack

-- | Each byte as two hexadecimal digits.
lazyByteStringHex :: L.ByteString -> Builder
lazyByteStringHex = foldMap byteStringHex . L.toChunks

-- | As a byte, in decimal, and in hexadecimal of full width.
int8, int8Dec, int8HexFixed :: Int8 -> Builder
int8 = byte . fromIntegral
int8Dec = intDec . fromIntegral
int8HexFixed = hexFixed 1

-- | As bytes from either end, in decimal, and in hexadecimal of full width.
int16BE, int16LE, int16Dec, int16HexFixed :: Int16 -> Builder
int16BE = bigEndian 2
int16LE = littleEndian 2
int16Dec = intDec . fromIntegral
int16HexFixed = hexFixed 2

-- | As bytes from either end, in decimal, and in hexadecimal of full width.
int32BE, int32LE, int32Dec, int32HexFixed :: Int32 -> Builder
int32BE = bigEndian 4
int32LE = littleEndian 4
int32Dec = intDec . fromIntegral
int32HexFixed = hexFixed 4

-- | As bytes from either end, in decimal, and in hexadecimal of full width.
int64BE, int64LE, int64Dec, int64HexFixed :: Int64 -> Builder
int64BE = bigEndian 8
int64LE = littleEndian 8
int64Dec = intDec . fromIntegral
int64HexFixed = hexFixed 8

-- | As a byte, in decimal, and in hexadecimal of full width or with no zeros in front.
word8, word8Dec, word8HexFixed, word8Hex :: Word8 -> Builder
word8 = byte . fromIntegral
word8Dec = wordDec . fromIntegral
word8HexFixed = hexFixed 1
word8Hex = wordHex . fromIntegral

-- | As bytes from either end, in decimal, and in hexadecimal of full width or with no zeros in front.
word16BE, word16LE, word16Dec, word16HexFixed, word16Hex :: Word16 -> Builder
word16BE = bigEndian 2
word16LE = littleEndian 2
word16Dec = wordDec . fromIntegral
word16HexFixed = hexFixed 2
word16Hex = wordHex . fromIntegral

-- | As bytes from either end, in decimal, and in hexadecimal of full width or with no zeros in front.
word32BE, word32LE, word32Dec, word32HexFixed, word32Hex :: Word32 -> Builder
word32BE = bigEndian 4
word32LE = littleEndian 4
word32Dec = wordDec . fromIntegral
word32HexFixed = hexFixed 4
word32Hex = wordHex . fromIntegral

-- | As bytes from either end, in decimal, and in hexadecimal of full width or with no zeros in front.
word64BE, word64LE, word64Dec, word64HexFixed, word64Hex :: Word64 -> Builder
word64BE = bigEndian 8
word64LE = littleEndian 8
word64Dec = wordDec . fromIntegral
word64HexFixed = hexFixed 8
word64Hex = wordHex . fromIntegral

-- | As bytes from either end, as 'show' writes it, and its bits in hexadecimal.
floatBE, floatLE, floatDec, floatHexFixed :: Float -> Builder
floatBE = word32BE . castFloatToWord32
floatLE = word32LE . castFloatToWord32
floatDec = string8 . show
floatHexFixed = word32HexFixed . castFloatToWord32

-- | As bytes from either end, as 'show' writes it, and its bits in hexadecimal.
doubleBE, doubleLE, doubleDec, doubleHexFixed :: Double -> Builder
doubleBE = word64BE . castDoubleToWord64
doubleLE = word64LE . castDoubleToWord64
doubleDec = string8 . show
doubleHexFixed = word64HexFixed . castDoubleToWord64

-- | In decimal.
integerDec :: Integer -> Builder
integerDec = string8 . show

-- | In hexadecimal.
wordHex :: Word -> Builder
wordHex = string8 . (`showHex` "")
