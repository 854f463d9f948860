-- | Unicode text that is made a chunk at a time. Each name does what its namesake in "Data.Text" does, and most work
-- on a text without end. Import this module qualified.
module Data.Text.Lazy
  ( Text, pack, unpack, fromChunks, toChunks, fromStrict, toStrict, foldrChunks, foldlChunks, empty, null, singleton
  , repeat, iterate, cons, snoc, append, concat, unlines, unwords, intercalate, replicate, uncons, unsnoc, head, last
  , maximum, minimum, tail, init, reverse, copy, cycle, length, compareLength, index, map, intersperse, transpose
  , replace, toUpper, toLower, toCaseFold, toTitle, justifyLeft, justifyRight, center, foldl, foldl', foldr, foldl1
  , foldl1', foldr1, concatMap, any, all, elem, find, scanl, scanr, scanl1, scanr1, mapAccumL, mapAccumR, unfoldr
  , unfoldrN, splitAt, take, drop, takeEnd, dropEnd, span, break, partition, takeWhile, takeWhileEnd, dropWhile
  , dropWhileEnd, dropAround, filter, strip, stripStart, stripEnd, breakOn, breakOnEnd, breakOnAll, group, inits
  , tails, lines, words, groupBy, splitOn, split, chunksOf, count, isPrefixOf, isSuffixOf, isInfixOf, stripPrefix
  , stripSuffix, commonPrefixes, zip, zipWith
  ) where

import Data.Char (isSpace)
import Data.Int (Int64)
import qualified Data.List as List
import Data.Maybe (isJust)
import qualified Data.Text as S
import qualified Naira.Internal.Text.Case as Case
import Naira.Internal.Text.Chunks
import Prelude hiding
  ( all, any, break, concat, concatMap, cycle, drop, dropWhile, elem, filter, foldl, foldl1, foldr, foldr1, head
  , init, iterate, last, length, lines, map, maximum, minimum, null, repeat, replicate, reverse, scanl, scanl1, scanr
  , scanr1, span, splitAt, tail, take, takeWhile, unlines, unwords, words, zip, zipWith )

failure :: String -> String -> a
failure function problem = errorWithoutStackTrace ("Data.Text.Lazy." ++ function ++ ": " ++ problem)
{-# NOINLINE failure #-}

inhabited :: String -> Text -> Text
inhabited function text = if null text then failure function "empty input" else text

-- A chunk that may be empty, in front of a text.
before :: S.Text -> Text -> Text
before part rest = if S.null part then rest else Text (part : toChunks rest)

eachChunk :: (S.Text -> S.Text) -> Text -> Text
eachChunk f = fromChunks . List.map f . toChunks

asString :: (String -> String) -> Text -> Text
asString f = pack . f . unpack

-- | A strict text as one chunk.
fromStrict :: S.Text -> Text
fromStrict part = before part empty

-- | The text in one piece.
toStrict :: Text -> S.Text
toStrict = S.concat . toChunks

-- | Folds the chunks from the right.
foldrChunks :: (S.Text -> a -> a) -> a -> Text -> a
foldrChunks f end = List.foldr f end . toChunks

-- | Folds the chunks from the left, with an evaluated accumulator.
foldlChunks :: (a -> S.Text -> a) -> a -> Text -> a
foldlChunks f start = List.foldl' f start . toChunks

-- | No characters.
empty :: Text
empty = Text []

-- | Whether there are no characters.
null :: Text -> Bool
null = List.null . toChunks

-- | One character, or that character for ever.
singleton, repeat :: Char -> Text
singleton = fromStrict . S.singleton
repeat = cycle . fromStrict . S.replicate 128 . S.singleton

-- | A character, and the results of applying a function to it again and again.
iterate :: (Char -> Char) -> Char -> Text
iterate f = pack . List.iterate f

-- | Adds a character at the front.
cons :: Char -> Text -> Text
cons = before . S.singleton

-- | Adds a character at the end.
snoc :: Text -> Char -> Text
snoc text = append text . singleton

-- | One text and then another.
append :: Text -> Text -> Text
append = (<>)

-- | Joins texts end to end, as lines, or as words.
concat, unlines, unwords :: [Text] -> Text
concat = mconcat
unlines = let newline = singleton '\n' in foldMap (<> newline)
unwords = intercalate (singleton ' ')

-- | Joins texts with a separator between them.
intercalate :: Text -> [Text] -> Text
intercalate separator = concat . List.intersperse separator

-- | So many copies of a text.
replicate :: Int64 -> Text -> Text
replicate copies text = if null text then empty else concat (List.genericReplicate copies text)

-- | The first character and the others, if there are any.
uncons :: Text -> Maybe (Char, Text)
uncons (Text []) = Nothing
uncons (Text (part : rest)) = fmap (\(c, others) -> (c, before others (Text rest))) (S.uncons part)

-- | All but the last character and that, if there are any.
unsnoc :: Text -> Maybe (Text, Char)
unsnoc text = if null text then Nothing else Just (init text, last text)

-- | The first character, the last, the greatest and the least.
head, last, maximum, minimum :: Text -> Char
head = List.head . unpack . inhabited "head"
last = S.last . List.last . toChunks . inhabited "last"
maximum = List.maximum . unpack . inhabited "maximum"
minimum = List.minimum . unpack . inhabited "minimum"

-- | Without the first character; without the last; from last to first; in buffers of its own; and for ever.
tail, init, reverse, copy, cycle :: Text -> Text
tail = drop 1 . inhabited "tail"
init text = case inhabited "init" text of
  Text (part : rest@(_ : _)) -> before part (init (Text rest))
  final -> eachChunk S.init final
reverse = Text . List.reverse . List.map S.reverse . toChunks
copy = eachChunk S.copy
cycle = Text . List.cycle . toChunks . inhabited "cycle"

-- | The number of characters.
length :: Text -> Int64
length = foldlChunks (\n part -> n + fromIntegral (S.length part)) 0

-- | Compares the length with a number, and reads no further than that.
compareLength :: Text -> Int64 -> Ordering
compareLength text n = case splitAt n text of (front, back) -> compare (length front) n <> compare True (null back)

-- | The character at an index that must be in range.
index :: Text -> Int64 -> Char
index text i
  | i < 0 = failure "index" "Negative index"
  | otherwise = maybe (failure "index" "Index too large") fst (uncons (drop i text))

-- | Changes every character.
map :: (Char -> Char) -> Text -> Text
map f = eachChunk (S.map f)

-- | Puts a character between the others.
intersperse :: Char -> Text -> Text
intersperse = asString . List.intersperse

-- | Turns rows into columns.
transpose :: [Text] -> [Text]
transpose = List.map pack . List.transpose . List.map unpack

-- | Replaces each occurrence of the first text, which is not empty, by the second.
replace :: Text -> Text -> Text -> Text
replace old new = intercalate new . splitOn old

-- | The changes of case.
toUpper, toLower, toCaseFold, toTitle :: Text -> Text
toUpper = eachChunk S.toUpper
toLower = eachChunk S.toLower
toCaseFold = eachChunk S.toCaseFold
toTitle = asString Case.titled

-- | Fills a width with a character on the right, on the left, or on both sides.
justifyLeft, justifyRight, center :: Int64 -> Char -> Text -> Text
justifyLeft width c text = text <> take (width - length text) (repeat c)
justifyRight width c text = take (width - length text) (repeat c) <> text
center width c text = justifyRight width c (text <> take ((width - length text) `div` 2) (repeat c))

-- | Folds from the left, lazily or with an evaluated accumulator.
foldl, foldl' :: (a -> Char -> a) -> a -> Text -> a
foldl f start = List.foldl f start . unpack
foldl' f = foldlChunks (S.foldl' f)
{-# INLINE foldl' #-}

-- | Folds from the right.
foldr :: (Char -> a -> a) -> a -> Text -> a
foldr f end = List.foldr f end . unpack

-- | The folds that start from a character.
foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 f = List.foldl1 f . unpack . inhabited "foldl1"
foldl1' f = List.foldl1' f . unpack . inhabited "foldl1'"
foldr1 f = List.foldr1 f . unpack . inhabited "foldr1"

-- | Joins the texts that a function gives for each character.
concatMap :: (Char -> Text) -> Text -> Text
concatMap f = foldMap f . unpack

-- | Whether any, or all, of the characters pass a test.
any, all :: (Char -> Bool) -> Text -> Bool
any test = List.any test . unpack
all test = List.all test . unpack

-- | Whether a character is there.
elem :: Char -> Text -> Bool
elem c = any (== c)

-- | The first character that passes a test.
find :: (Char -> Bool) -> Text -> Maybe Char
find test = List.find test . unpack

-- | Every accumulator of a fold from the left, or from the right.
scanl, scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanl f = asString . List.scanl' f
scanr f = asString . List.scanr f

-- | The scans that start from a character.
scanl1, scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 = asString . List.scanl1
scanr1 = asString . List.scanr1

-- | Maps with an accumulator, from the left or from the right.
mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumL f start = fmap Text . List.mapAccumL (S.mapAccumL f) start . toChunks
mapAccumR f start = fmap Text . List.mapAccumR (S.mapAccumR f) start . toChunks

-- | Grows a text from a seed.
unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr f = pack . List.unfoldr f

-- | At most so many characters that grow from a seed.
unfoldrN :: Int64 -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN limit f = pack . List.genericTake limit . List.unfoldr f

-- | Both 'take' and 'drop'.
splitAt :: Int64 -> Text -> (Text, Text)
splitAt n text
  | n > 0, Text (part : rest) <- text = case S.splitAt (fromIntegral n) part of
      (front, back) | S.null back ->
        let (more, later) = splitAt (n - length (fromStrict part)) (Text rest) in (before part more, later)
                    | otherwise -> (fromStrict front, Text (back : rest))
  | otherwise = (empty, text)

-- | The first or the last so many characters, and all but those.
take, drop, takeEnd, dropEnd :: Int64 -> Text -> Text
take n = fst . splitAt n
drop n = snd . splitAt n
takeEnd n text = drop (length text - max 0 n) text
dropEnd n text = zipWith const text (drop n text)

-- | Cuts after the longest prefix whose characters all pass a test, or all fail it; or sorts the characters by it.
span, break, partition :: (Char -> Bool) -> Text -> (Text, Text)
span _ (Text []) = (empty, empty)
span test (Text (part : rest)) = case S.span test part of
  (front, back) | S.null back -> let (more, later) = span test (Text rest) in (before part more, later)
                | otherwise -> (fromStrict front, Text (back : rest))
break test = span (not . test)
partition test text = (filter test text, filter (not . test) text)

-- | The longest prefix or suffix whose characters pass a test; all but one or both of those; or all that pass.
takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, dropAround, filter :: (Char -> Bool) -> Text -> Text
takeWhile test = fst . span test
takeWhileEnd test = reverse . takeWhile test . reverse
dropWhile test = snd . span test
dropWhileEnd test =
  foldrChunks (\part rest -> if null rest then fromStrict (S.dropWhileEnd test part) else before part rest) empty
dropAround test = dropWhileEnd test . dropWhile test
filter test = eachChunk (S.filter test)

-- | Drops white space at both ends, at the start, or at the end.
strip, stripStart, stripEnd :: Text -> Text
strip = stripEnd . stripStart
stripStart = dropWhile isSpace
stripEnd = dropWhileEnd isSpace

-- | Cuts before the first occurrence of a text that is not empty, or after the last.
breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn mark = go . toChunks
  where
    whole = toStrict (inhabited "breakOn" mark)
    overlap = S.length whole - 1
    -- An occurrence may start in the last few characters of a chunk, so those are searched again with the next.
    go [] = whole `seq` (empty, empty)
    go (part : rest) = case S.breakOn whole part of
      (front, back) | not (S.null back) -> (fromStrict front, Text (back : rest))
      _ -> let (more, later) = across (S.takeEnd overlap part) rest in (before (S.dropEnd overlap part) more, later)
    across held [] = (fromStrict held, empty)
    across held (part : rest) = go (held <> part : rest)
breakOnEnd mark text = case breakOn (reverse mark) (reverse text) of (back, front) -> (reverse front, reverse back)

-- | Cuts before each occurrence of a text that is not empty.
breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll mark text = [splitAt (n - width) text | n <- List.init (List.scanl1 (+) spans)]
  where
    width = length mark
    spans = [length piece + width | piece <- splitOn mark text]

-- | The runs of equal characters; every prefix; every suffix; the lines; and the words.
group, inits, tails, lines, words :: Text -> [Text]
group = groupBy (==)
inits text = empty : [take n text | (n, _) <- List.zip [1 ..] (unpack text)]
tails text = text : maybe [] (tails . snd) (uncons text)
lines text = if null text then [] else case break (== '\n') text of (line, rest) -> line : lines (drop 1 rest)
words = List.filter (not . null) . split isSpace

-- | Splits into runs whose characters are related to their first.
groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy related =
  List.unfoldr (fmap (\(c, rest) -> let (run, later) = span (related c) rest in (cons c run, later)) . uncons)

-- | The pieces between the occurrences of a text that is not empty.
splitOn :: Text -> Text -> [Text]
splitOn mark = go
  where
    cut = breakOn (inhabited "splitOn" mark)
    go text = case cut text of (piece, rest) -> piece : if null rest then [] else go (drop (length mark) rest)

-- | The pieces between the characters that pass a test.
split :: (Char -> Bool) -> Text -> [Text]
split test text = case break test text of (piece, rest) -> piece : maybe [] (split test . snd) (uncons rest)

-- | Pieces of one length, but for the last.
chunksOf :: Int64 -> Text -> [Text]
chunksOf n = List.unfoldr (\text -> if n <= 0 || null text then Nothing else Just (splitAt n text))

-- | How often a text that is not empty occurs.
count :: Text -> Text -> Int64
count mark text = List.genericLength (splitOn (inhabited "count" mark) text) - 1

-- | Whether the second text starts with the first, ends with it, or has it anywhere.
isPrefixOf, isSuffixOf, isInfixOf :: Text -> Text -> Bool
isPrefixOf mark text = unpack mark `List.isPrefixOf` unpack text
isSuffixOf mark = isJust . stripSuffix mark
isInfixOf mark text = null mark || not (null (snd (breakOn mark text)))

-- | What is left without a prefix, or a suffix, if the text has it.
stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix mark text = if mark `isPrefixOf` text then Just (drop (length mark) text) else Nothing
stripSuffix mark text =
  case splitAt (length text - length mark) text of (front, back) -> if back == mark then Just front else Nothing

-- | The longest prefix that two texts share and the rest of each, unless it is empty.
commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes a b = if n == 0 then Nothing else Just (take n a, drop n a, drop n b)
  where n = List.genericLength (List.takeWhile (uncurry (==)) (zip a b))

-- | Pairs corresponding characters.
zip :: Text -> Text -> [(Char, Char)]
zip a b = List.zip (unpack a) (unpack b)

-- | Combines corresponding characters.
zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f a = asString (List.zipWith f (unpack a))
