-- | The functions of "Data.ByteString.Lazy" that mention no single byte.
module Naira.Internal.Bytes.Lazy
  ( ByteString, empty, fromStrict, toStrict, fromChunks, toChunks, null, length, append, concat, intercalate, reverse
  , copy
  , cycle, tail, init, take, drop, splitAt, inits, tails, transpose, isPrefixOf, isSuffixOf, stripPrefix, stripSuffix
  , hGetContents, hGet, hGetNonBlocking, hPut, hPutStr, hPutNonBlocking, getContents, putStr, interact, readFile
  , writeFile, appendFile
  ) where

import Data.ByteString.Lazy.Internal
import Data.Int (Int64)
import qualified Data.List as List
import qualified Naira.Internal.Bytes.Strict as S
import qualified Naira.Internal.Bytes.StrictIO as S
import Naira.Internal.Unsafe (unsafeInterleaveIO)
import Prelude hiding
  ( appendFile, concat, cycle, drop, getContents, init, interact, length, null, putStr, readFile, reverse, splitAt
  , tail, take, writeFile )
import System.IO (Handle, IOMode (..), hClose, openBinaryFile, stdin, stdout, withBinaryFile)

-- | No bytes.
empty :: ByteString
empty = Empty

-- | A strict string as one chunk.
fromStrict :: S.ByteString -> ByteString
fromStrict part = chunk part Empty

-- | The bytes in one piece.
toStrict :: ByteString -> S.ByteString
toStrict = S.concat . toChunks

-- | The string of these chunks.
fromChunks :: [S.ByteString] -> ByteString
fromChunks = foldr chunk Empty

-- | The chunks.
toChunks :: ByteString -> [S.ByteString]
toChunks = foldrChunks (:) []

-- | Whether there are no bytes.
null :: ByteString -> Bool
null = List.null . toChunks

size :: S.ByteString -> Int64
size = fromIntegral . S.length

-- | The number of bytes.
length :: ByteString -> Int64
length = foldlChunks (\n part -> n + size part) 0

-- | One string and then another.
append :: ByteString -> ByteString -> ByteString
append = (<>)

-- | Joins strings end to end.
concat :: [ByteString] -> ByteString
concat = mconcat

-- | Joins strings with a separator between them.
intercalate :: ByteString -> [ByteString] -> ByteString
intercalate separator = concat . List.intersperse separator

-- | The bytes from last to first; in buffers of their own; for ever; without the first; and without the last.
reverse, copy, cycle, tail, init :: ByteString -> ByteString
reverse = foldlChunks (\done part -> Chunk (S.reverse part) done) Empty
copy = foldrChunks (Chunk . S.copy) Empty
cycle text = if null text then S.failure "Lazy.cycle" "empty ByteString" else let ring = text <> ring in ring
tail text = if null text then S.failure "Lazy.tail" "empty ByteString" else drop 1 text
init Empty = S.failure "Lazy.init" "empty ByteString"
init (Chunk part rest) = if null rest then fromStrict (S.init part) else Chunk part (init rest)

-- | The first so many bytes, and all but those.
take, drop :: Int64 -> ByteString -> ByteString
take count text | count > 0, Chunk part rest <- text =
  Chunk (S.take (fromIntegral count) part) (take (count - size part) rest)
take _ _ = Empty
drop count text | count > 0, Chunk part rest <- text =
  chunk (S.drop (fromIntegral count) part) (drop (count - size part) rest)
drop _ text = text

-- | Both 'take' and 'drop'.
splitAt :: Int64 -> ByteString -> (ByteString, ByteString)
splitAt count text
  | count > 0, Chunk part rest <- text =
      if count < size part
        then case S.splitAt (fromIntegral count) part of (front, back) -> (Chunk front Empty, Chunk back rest)
        else let (front, back) = splitAt (count - size part) rest in (Chunk part front, back)
  | otherwise = (Empty, text)

-- | Every prefix, shortest first, and every suffix, longest first.
inits, tails :: ByteString -> [ByteString]
inits = (Empty :) . foldrChunks (\part later -> map fromStrict (List.tail (S.inits part)) ++ map (Chunk part) later) []
tails text = text : if null text then [] else tails (tail text)

-- | Turns rows into columns.
transpose :: [ByteString] -> [ByteString]
transpose = map fromStrict . S.transpose . map toStrict

-- | Whether the second string starts with the first, or ends with it.
isPrefixOf, isSuffixOf :: ByteString -> ByteString -> Bool
isPrefixOf part = not . List.null . stripPrefix part
isSuffixOf part = not . List.null . stripSuffix part

-- | What is left without a prefix, or a suffix, if the string has it.
stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix Empty text = Just text
stripPrefix (Chunk part rest) text = case splitAt (size part) text of
  (front, back) -> if front == fromStrict part then stripPrefix rest back else Nothing
stripSuffix part text =
  case splitAt (length text - length part) text of (front, back) -> if back == part then Just front else Nothing

-- | The rest of the input, read as it is demanded. The handle closes at the end.
hGetContents :: Handle -> IO ByteString
hGetContents handle = unsafeInterleaveIO $ S.hGetSome handle defaultChunkSize >>= \part ->
  if S.null part then Empty <$ hClose handle else Chunk part <$> hGetContents handle

-- | So many bytes or all that are left, or those that are there already.
hGet, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle = fmap fromStrict . S.hGet handle
hGetNonBlocking handle = fmap fromStrict . S.hGetNonBlocking handle

-- | Writes bytes.
hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle = mapM_ (S.hPut handle) . toChunks
hPutStr = hPut

-- | 'hPut', which gives what is left: nothing.
hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle text = Empty <$ hPut handle text

-- | All of standard input, read as it is demanded.
getContents :: IO ByteString
getContents = hGetContents stdin

-- | Writes to standard output.
putStr :: ByteString -> IO ()
putStr = hPut stdout

-- | Writes the function's result for all of standard input.
interact :: (ByteString -> ByteString) -> IO ()
interact respond = getContents >>= putStr . respond

-- | The bytes of a file, read as they are demanded.
readFile :: FilePath -> IO ByteString
readFile path = openBinaryFile path ReadMode >>= hGetContents

-- | Replaces the bytes of a file, or adds to them.
writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile path text = withBinaryFile path WriteMode (`hPut` text)
appendFile path text = withBinaryFile path AppendMode (`hPut` text)
