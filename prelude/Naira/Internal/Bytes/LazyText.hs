-- | The functions that only "Data.ByteString.Lazy.Char8" has.
module Naira.Internal.Bytes.LazyText (lines, words, unlines, unwords, readInt, readInteger, hPutStrLn, putStrLn) where

import Data.ByteString.Lazy.Internal
import Data.Char (isDigit)
import Naira.Internal.Bytes.Buffer (isSpaceByte, toByte)
import qualified Naira.Internal.Bytes.Lazy as L
import qualified Naira.Internal.Bytes.LazyElements as L
import qualified Naira.Internal.Bytes.Strict as S
import qualified Naira.Internal.Bytes.StrictText as S
import Prelude hiding (lines, putStrLn, unlines, unwords, words)
import System.IO (Handle, stdout)

-- | The lines, and the words, without a copy.
lines, words :: ByteString -> [ByteString]
lines Empty = []
lines text = case L.break (== '\n') text of (line, rest) -> line : lines (L.drop 1 rest)
words = filter (not . L.null) . L.splitWith (\c -> isSpaceByte (toByte (c :: Char)))

-- | Joins lines, each with its newline, or words with a space between them.
unlines, unwords :: [ByteString] -> ByteString
unlines = let newline = L.singleton '\n' in foldMap (<> newline)
unwords = L.intercalate (L.singleton ' ')

-- | The number at the front, with any sign, and the rest. One that is too large wraps.
readInt :: ByteString -> Maybe (Int, ByteString)
readInt = reading S.readInt

-- | The number at the front, with any sign, and the rest.
readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = reading S.readInteger

-- Most numbers end inside their chunk. For another, the digits are gathered first.
reading :: (S.ByteString -> Maybe (a, S.ByteString)) -> ByteString -> Maybe (a, ByteString)
reading _ Empty = Nothing
reading parse text@(Chunk part rest) = case parse part of
  Just (n, left) | not (S.null left) -> Just (n, Chunk left rest)
  _ -> case L.span isDigit (L.drop 1 text) of
    (digits, later) -> fmap (\(n, _) -> (n, later)) (parse (L.toStrict (L.take 1 text <> digits)))
{-# INLINE reading #-}

-- | Writes bytes and a newline.
hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle text = L.hPut handle (L.snoc text '\n')

-- | The same to standard output.
putStrLn :: ByteString -> IO ()
putStrLn = hPutStrLn stdout
