-- | The functions that only "Data.ByteString.Char8" has.
module Naira.Internal.Bytes.StrictText (lines, words, unlines, unwords, strip, dropSpace, readInt, readInteger) where

import Data.Char (isDigit)
import Naira.Internal.Bytes.Buffer
import qualified Naira.Internal.Bytes.Strict as B
import qualified Naira.Internal.Bytes.StrictElements as B
import Naira.Internal.Primitive (digitsToInteger)
import Prelude hiding (lines, unlines, unwords, words)

blank :: Char -> Bool
blank = isSpaceByte . toByte

-- | The lines, and the words, without a copy.
lines, words :: ByteString -> [ByteString]
lines text = if B.null text then [] else case B.break
  (== '\n') text of (line, rest) -> let !later = B.drop 1 rest in line : lines later
words text = case B.break blank (dropSpace text) of (word, rest) -> if B.null word then [] else word : words rest

-- | Joins lines, each with its newline, or words with a space between them.
unlines, unwords :: [ByteString] -> ByteString
unlines parts = let newline = B.singleton '\n' in B.concat (concatMap (: [newline]) parts)
unwords = B.intercalate (B.singleton ' ')

-- | Drops white space at both ends, or at the front.
strip, dropSpace :: ByteString -> ByteString
strip = B.dropWhileEnd blank . dropSpace
dropSpace = B.dropWhile blank

-- | The number at the front, with any sign, and the rest. One that is too large wraps.
readInt :: ByteString -> Maybe (Int, ByteString)
readInt = signed (B.foldl' (\n c -> 10 * n + toByte (c :: Char) - 48) 0)

-- | The number at the front, with any sign, and the rest.
readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = signed (digitsToInteger 10 . B.unpack)

signed :: Num a => (ByteString -> a) -> ByteString -> Maybe (a, ByteString)
signed value text = case B.span isDigit (if sign == '-' || sign == '+' then B.drop 1 text else text) of
  (digits, rest) | B.null digits -> Nothing
                 | otherwise -> let !n = (if sign == '-' then negate else id) (value digits) in Just (n, rest)
  where sign = if B.null text then ' ' else byteAt text 0
{-# INLINE signed #-}
