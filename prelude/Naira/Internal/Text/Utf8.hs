{-# LANGUAGE TypeFamilies #-}

-- | The type of "Data.Text", and the steps through its UTF-8. A position is an index of a byte that starts a character.
module Naira.Internal.Text.Utf8
  ( Text (..), size, part, next, previous, forward, backward, skipWhile, skipBackWhile, pack, unpack, rewrite
  , validPrefix
  ) where

import Control.Monad (forM_)
import Data.Bits
import Data.Char (ord)
import Data.List (foldl')
import Data.String (IsString (..))
import Data.Word (Word8)
import Naira.Internal.Base (build, oneShot)
import Naira.Internal.Bytes.Buffer
import qualified Naira.Internal.Bytes.Strict as B
import Naira.Internal.Hashable (Hashable)
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.NFData (NFData)
import Naira.Internal.Primitive (intToChar)
import Naira.Internal.Unsafe (runIO)
import Text.Printf (PrintfArg (..), formatString)

-- | Unicode text, as valid UTF-8. The order of its bytes is that of its characters.
newtype Text = Text { bytesOf :: ByteString } deriving (Eq, Ord, Semigroup, Monoid, NFData, Hashable)

instance Show Text where showsPrec context = showsPrec context . unpack
instance Read Text where readsPrec context input = [(pack text, rest) | (text, rest) <- readsPrec context input]
instance IsString Text where fromString = pack
instance PrintfArg Text where formatArg = formatString . unpack

instance Exts.IsList Text where
  type Item Text = Char
  fromList = pack
  toList = unpack

-- | The number of bytes.
size :: Text -> Int
size = B.length . bytesOf

-- | The text between two positions.
part :: Int -> Int -> Text -> Text
part from to = Text . slice from to . bytesOf

byte :: ByteString -> Int -> Int
byte bytes i = toByte (byteAt bytes i :: Word8)
{-# INLINE byte #-}

-- The length of a character by its first byte.
width :: Int -> Int
width first = if first < 0x80 then 1 else if first < 0xe0 then 2 else if first < 0xf0 then 3 else 4
{-# INLINE width #-}

-- | Passes on the character at a position, and the next position.
next :: Text -> Int -> (Char -> Int -> r) -> r
next (Text bytes) i continue =
  let { !first = byte bytes i; !c = intToChar (if first < 0x80 then first else wide bytes i); !j = i + width first }
   in continue c j
{-# INLINE next #-}

-- The code of a character of several bytes.
wide :: ByteString -> Int -> Int
wide bytes i = foldl' (\code k -> unsafeShiftL code 6 .|. byte bytes (i + k) .&. 0x3f) high [1 .. count - 1]
  where
    count = width (byte bytes i)
    high = byte bytes i .&. unsafeShiftR 0x7f count
{-# NOINLINE wide #-}

-- | The position before one that is not the first.
previous :: Text -> Int -> Int
previous (Text bytes) i = until (\j -> byte bytes j .&. 0xc0 /= 0x80) (subtract 1) (i - 1)

-- | The position so many characters from the start, or from the end, or else the other end.
forward, backward :: Int -> Text -> Int
forward count text = go count 0
  where go !n !i = if n <= 0 || i == size text then i else go (n - 1) (i + width (byte (bytesOf text) i))
backward count text = go count (size text)
  where go !n !i = if n <= 0 || i == 0 then i else go (n - 1) (previous text i)

-- | The end of the longest prefix whose characters pass a test, and the start of the longest such suffix.
skipWhile, skipBackWhile :: (Char -> Bool) -> Text -> Int
skipWhile test text = go 0
  where go !i = if i == size text then i else next text i (\c j -> if test c then go j else i)
skipBackWhile test text = go (size text)
  where go !i = if i == 0 then i else let j = previous text i in next text j (\c _ -> if test c then go j else i)
{-# INLINE skipWhile #-}
{-# INLINE skipBackWhile #-}

-- | The characters.
unpack :: Text -> String
unpack text = build (\cons nil -> let go i = if i < size text then next text i (\c j -> cons c (go j)) else nil in go 0)
{-# INLINE unpack #-}

-- | The text of a string, with the replacement character for each surrogate.
pack :: String -> Text
pack string = rewrite 24 string
{-# NOINLINE pack #-}

-- | 'pack', given a guess at the number of bytes. The buffer doubles when it is full.
rewrite :: Int -> String -> Text
rewrite guess string = Text (runIO (newBuffer (guess + 4) >>= \buffer -> foldr step finish string buffer (guess + 4) 0))
  where
    step c continue = oneShot $ \ !buffer -> oneShot $ \ !room -> oneShot $ \ !at -> do
      larger <- if at + 4 > room then grow buffer at (2 * room) else return buffer
      end <- if c < '\x80' then (at + 1) <$ writeByte larger at (ord c) else writeWide larger at (ord c)
      continue larger (if at + 4 > room then 2 * room else room) end
{-# INLINE rewrite #-}

writeWide :: Buffer -> Int -> Int -> IO Int
writeWide buffer at code
  | code < 0x800 = write 2 0xc0
  | code .&. 0x1ff800 == 0xd800 = writeWide buffer at 0xfffd
  | code < 0x10000 = write 3 0xe0
  | otherwise = write 4 0xf0
  where
    write count mark = do
      writeByte buffer at (mark .|. unsafeShiftR code (6 * count - 6))
      forM_ [1 .. count - 1] $ \k ->
        writeByte buffer (at + k) (0x80 .|. unsafeShiftR code (6 * (count - 1 - k)) .&. 0x3f)
      return $! at + count
{-# NOINLINE writeWide #-}

-- | How many bytes at the front are valid UTF-8.
validPrefix :: ByteString -> Int
validPrefix bytes = go 0
  where
    go !i
      | i == B.length bytes = i
      | first < 0x80 = go (i + 1)
      | first >= 0xc2 && first <= 0xf4 && end <= B.length bytes && all follows [i + 1 .. end - 1] && fits
          (wide bytes i) = go end
      | otherwise = i
      where
        first = byte bytes i
        end = i + width first
        fits code = code >= [0x80, 0x800, 0x10000] !! (end - i - 2) && code <= 0x10ffff && code .&. 0x1ff800 /= 0xd800
    follows i = byte bytes i .&. 0xc0 == 0x80
