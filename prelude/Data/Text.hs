-- | Packed Unicode text, whose parts share their memory. Lengths and indices count characters, and so take linear
-- time. Import this module qualified.
module Data.Text
  ( Text, pack, unpack, null, uncons, unsnoc, reverse, copy, splitAt, takeEnd, dropEnd, span, takeWhileEnd
  , dropWhileEnd, stripPrefix, stripSuffix, breakOn, unfoldrN, findIndex, empty, singleton, cons, snoc, append
  , concat, unlines, unwords, intercalate, replicate, head, last, maximum, minimum, tail, init, length, compareLength
  , index, map, intersperse, transpose, replace, toUpper, toLower, toCaseFold, toTitle, justifyLeft, justifyRight
  , center, foldl, foldl', foldr, foldl1, foldl1', foldr1, concatMap, any, all, elem, find, scanl, scanr, scanl1
  , scanr1, mapAccumL, mapAccumR, unfoldr, take, drop, takeWhile, dropWhile, dropAround, filter, strip, stripStart
  , stripEnd, break, partition, breakOnEnd, breakOnAll, group, inits, tails, lines, words, groupBy, splitOn, split
  , chunksOf, count, isPrefixOf, isSuffixOf, isInfixOf, commonPrefixes, zip, zipWith
  ) where

import Data.Char (isSpace)
import qualified Data.List as List
import Data.Maybe (fromMaybe, isJust)
import qualified Naira.Internal.Bytes.Strict as B
import qualified Naira.Internal.Text.Case as Case
import Naira.Internal.Text.Utf8
import Prelude hiding
  ( all, any, break, concat, concatMap, drop, dropWhile, elem, filter, foldl, foldl1, foldr, foldr1, head, init, last
  , length, lines, map, maximum, minimum, null, replicate, reverse, scanl, scanl1, scanr, scanr1, span, splitAt, tail
  , take, takeWhile, unlines, unwords, words, zip, zipWith )

failure :: String -> String -> a
failure function problem = errorWithoutStackTrace ("Data.Text." ++ function ++ ": " ++ problem)
{-# NOINLINE failure #-}

-- Changes the characters as a string, which is never built if the function fuses.
asString :: (String -> String) -> Text -> Text
asString f text = rewrite (size text) (f (unpack text))
{-# INLINE asString #-}

cutAt :: Int -> Text -> (Text, Text)
cutAt i text = let { !front = part 0 i text; !back = part i (size text) text } in (front, back)
{-# INLINE cutAt #-}

-- | Whether there are no characters.
null :: Text -> Bool
null text = size text == 0

-- | The first character and the others, if there are any.
uncons :: Text -> Maybe (Char, Text)
uncons text = if null text then Nothing else next text 0 (\c i -> let !rest = part i (size text) text in Just (c, rest))
{-# INLINE uncons #-}

-- | All but the last character and that, if there are any.
unsnoc :: Text -> Maybe (Text, Char)
unsnoc text = if null text then Nothing else let i = backward 1 text in next text i (\c _ -> Just (part 0 i text, c))

-- | The characters from last to first, or in a buffer of their own.
reverse, copy :: Text -> Text
reverse = asString List.reverse
copy = Text . B.copy . bytesOf

-- | Both 'take' and 'drop'.
splitAt :: Int -> Text -> (Text, Text)
splitAt n text = cutAt (forward n text) text

-- | The last so many characters, and all but those.
takeEnd, dropEnd :: Int -> Text -> Text
takeEnd n text = part (backward n text) (size text) text
dropEnd n text = part 0 (backward n text) text

-- | 'takeWhile' and 'dropWhile' in one pass.
span :: (Char -> Bool) -> Text -> (Text, Text)
span test text = cutAt (skipWhile test text) text
{-# INLINE span #-}

-- | The longest suffix whose characters pass a test, and all but that.
takeWhileEnd, dropWhileEnd :: (Char -> Bool) -> Text -> Text
takeWhileEnd test text = part (skipBackWhile test text) (size text) text
dropWhileEnd test text = part 0 (skipBackWhile test text) text
{-# INLINE dropWhileEnd #-}

-- | What is left without a prefix, or a suffix, if the text has it.
stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix (Text a) (Text b) = fmap Text (B.stripPrefix a b)
stripSuffix (Text a) (Text b) = fmap Text (B.stripSuffix a b)

-- | Cuts before the first occurrence of a text that is not empty.
breakOn :: Text -> Text -> (Text, Text)
breakOn mark text =
  cutAt (fromMaybe (size text) (B.findSubstring (bytesOf (inhabited "breakOn" mark)) (bytesOf text))) text

-- What follows a prefix that the text has.
past :: Text -> Text -> Text
past prefix text = part (size prefix) (size text) text

-- | At most so many characters that grow from a seed.
unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN limit f = pack . List.take limit . List.unfoldr f

-- | The first index whose character passes a test.
findIndex :: (Char -> Bool) -> Text -> Maybe Int
findIndex test = List.findIndex test . unpack

inhabited :: String -> Text -> Text
inhabited function text = if null text then failure function "empty input" else text

-- | No characters.
empty :: Text
empty = mempty

-- | One character.
singleton :: Char -> Text
singleton c = pack [c]

-- | Adds a character at the front.
cons :: Char -> Text -> Text
cons = append . singleton

-- | Adds a character at the end.
snoc :: Text -> Char -> Text
snoc text = append text . singleton

-- | One text and then another.
append :: Text -> Text -> Text
append = (<>)

-- | Joins texts end to end; as lines, each with its newline; or as words, with a space between them.
concat, unlines, unwords :: [Text] -> Text
concat = mconcat
unlines = let newline = singleton '\n' in concat . List.concatMap (: [newline])
unwords = intercalate (singleton ' ')

-- | Joins texts with a separator between them.
intercalate :: Text -> [Text] -> Text
intercalate separator = concat . List.intersperse separator

-- | So many copies of a text.
replicate :: Int -> Text -> Text
replicate copies = concat . List.replicate (fromIntegral copies)

-- | The first character, the last, the greatest and the least.
head, last, maximum, minimum :: Text -> Char
head = maybe (failure "head" "empty input") fst . uncons
last = maybe (failure "last" "empty input") snd . unsnoc
maximum = List.maximum . unpack . inhabited "maximum"
minimum = List.minimum . unpack . inhabited "minimum"

-- | All but the first character, and all but the last.
tail, init :: Text -> Text
tail = drop 1 . inhabited "tail"
init = dropEnd 1 . inhabited "init"

-- | The number of characters.
length :: Text -> Int
length = foldl' (\n _ -> n + 1) 0

-- | Compares the length with a number, and reads no further than that.
compareLength :: Text -> Int -> Ordering
compareLength text n = case splitAt n text of (front, back) -> compare (length front) n <> compare True (null back)

-- | The character at an index that must be in range.
index :: Text -> Int -> Char
index text i
  | i < 0 = failure "index" "Negative index"
  | otherwise = maybe (failure "index" "Index too large") fst (uncons (drop i text))

-- | Changes every character.
map :: (Char -> Char) -> Text -> Text
map f = asString (List.map f)
{-# INLINE map #-}

-- | Puts a character between the others.
intersperse :: Char -> Text -> Text
intersperse = asString . List.intersperse

-- | Turns rows into columns.
transpose :: [Text] -> [Text]
transpose = List.map pack . List.transpose . List.map unpack

-- | Replaces each occurrence of the first text, which is not empty, by the second.
replace :: Text -> Text -> Text -> Text
replace old new = intercalate new . splitOn (inhabited "replace" old)

-- | The changes of case, which may change the length.
toUpper, toLower, toCaseFold, toTitle :: Text -> Text
toUpper = asString Case.upper
toLower = asString Case.lower
toCaseFold = asString Case.folded
toTitle = asString Case.titled

-- | Fills a width with a character on the right, on the left, or on both sides.
justifyLeft, justifyRight, center :: Int -> Char -> Text -> Text
justifyLeft width c text = text <> replicate (width - length text) (singleton c)
justifyRight width c text = replicate (width - length text) (singleton c) <> text
center width c text = justifyRight width c (text <> replicate ((width - length text) `div` 2) (singleton c))

-- | Folds from the left, lazily or with an evaluated accumulator.
foldl, foldl' :: (a -> Char -> a) -> a -> Text -> a
foldl f start text = List.foldl f start (unpack text)
foldl' f start text = List.foldl' f start (unpack text)
{-# INLINE foldl #-}
{-# INLINE foldl' #-}

-- | Folds from the right.
foldr :: (Char -> a -> a) -> a -> Text -> a
foldr f end text = List.foldr f end (unpack text)
{-# INLINE foldr #-}

-- | The folds that start from a character.
foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 f = List.foldl1 f . unpack . inhabited "foldl1"
foldl1' f = List.foldl1' f . unpack . inhabited "foldl1'"
foldr1 f = List.foldr1 f . unpack . inhabited "foldr1"

-- | Joins the texts that a function gives for each character.
concatMap :: (Char -> Text) -> Text -> Text
concatMap f = concat . List.map f . unpack

-- | Whether any, or all, of the characters pass a test.
any, all :: (Char -> Bool) -> Text -> Bool
any test text = List.any test (unpack text)
all test text = List.all test (unpack text)
{-# INLINE any #-}
{-# INLINE all #-}

-- | Whether a character is there.
elem :: Char -> Text -> Bool
elem c = any (== c)

-- | The first character that passes a test.
find :: (Char -> Bool) -> Text -> Maybe Char
find test text = List.find test (unpack text)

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
mapAccumL f start = fmap pack . List.mapAccumL f start . unpack
mapAccumR f start = fmap pack . List.mapAccumR f start . unpack

-- | Grows a text from a seed.
unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr f = pack . List.unfoldr f

-- | The first so many characters, and all but those.
take, drop :: Int -> Text -> Text
take n = fst . splitAt n
drop n = snd . splitAt n

-- | The longest prefix whose characters pass a test; all but that; all but that and such a suffix; or all that pass.
takeWhile, dropWhile, dropAround, filter :: (Char -> Bool) -> Text -> Text
takeWhile test = fst . span test
dropWhile test = snd . span test
dropAround test = dropWhileEnd test . dropWhile test
filter test = asString (List.filter test)
{-# INLINE takeWhile #-}
{-# INLINE dropWhile #-}
{-# INLINE filter #-}

-- | Drops white space at both ends, at the start, or at the end.
strip, stripStart, stripEnd :: Text -> Text
strip = stripEnd . stripStart
stripStart = dropWhile isSpace
stripEnd = dropWhileEnd isSpace

-- | Cuts before the first character that passes a test, or sorts the characters by it.
break, partition :: (Char -> Bool) -> Text -> (Text, Text)
break test = span (not . test)
partition test text = (filter test text, filter (not . test) text)
{-# INLINE break #-}

-- | Cuts after the last occurrence of a text that is not empty.
breakOnEnd :: Text -> Text -> (Text, Text)
breakOnEnd mark text = case breakOn (reverse mark) (reverse text) of (back, front) -> (reverse front, reverse back)

-- | Cuts before each occurrence of a text that is not empty. They do not overlap.
breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll mark text = case splitOn (inhabited "breakOnAll" mark) text of
  pieces ->
    [(front, past front text) | front <- List.init (List.scanl1 (\done piece -> concat [done, mark, piece]) pieces)]

-- | The runs of equal characters; every prefix, shortest first; every suffix, longest first; the lines; and the words.
group, inits, tails, lines, words :: Text -> [Text]
group = groupBy (==)
inits text = empty : [take n text | (n, _) <- List.zip [1 ..] (unpack text)]
tails text = text : maybe [] (tails . snd) (uncons text)
lines text = if null text then [] else case break (== '\n') text of (line, rest) -> line : lines (drop 1 rest)
words text = case break isSpace (stripStart text) of (word, rest) -> if null word then [] else word : words rest

-- | Splits into runs whose characters are related to their first.
groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy related = List.unfoldr $ \text ->
  fmap (\(c, rest) -> splitAt (1 + length (takeWhile (related c) rest)) text) (uncons text)

-- | The pieces between the occurrences of a text that is not empty.
splitOn :: Text -> Text -> [Text]
splitOn mark = case uncons (inhabited "splitOn" mark) of
  Just (c, others) | null others -> split (== c)
  _ -> go
  where go text = case breakOn mark text of (piece, rest) -> piece : if null rest then [] else go (past mark rest)

-- | The pieces between the characters that pass a test.
split :: (Char -> Bool) -> Text -> [Text]
split test = go
  where go text = case break test text of (piece, rest) -> piece : maybe [] (go . snd) (uncons rest)
{-# INLINE split #-}

-- | Pieces of one length, but for the last.
chunksOf :: Int -> Text -> [Text]
chunksOf n = List.unfoldr (\text -> if n <= 0 || null text then Nothing else Just (splitAt n text))

-- | How often a text that is not empty occurs, without overlapping.
count :: Text -> Text -> Int
count mark text = fromIntegral (List.length (splitOn (inhabited "count" mark) text)) - 1

-- | Whether the second text starts with the first, ends with it, or has it anywhere.
isPrefixOf, isSuffixOf, isInfixOf :: Text -> Text -> Bool
isPrefixOf mark = isJust . stripPrefix mark
isSuffixOf mark = isJust . stripSuffix mark
isInfixOf mark text = null mark || not (null (snd (breakOn mark text)))

-- | The longest prefix that two texts share and the rest of each, unless it is empty.
commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes a b = if null shared then Nothing else Just (shared, past shared a, past shared b)
  where shared = pack (List.map fst (List.takeWhile (uncurry (==)) (zip a b)))

-- | Pairs corresponding characters.
zip :: Text -> Text -> [(Char, Char)]
zip a b = List.zip (unpack a) (unpack b)

-- | Combines corresponding characters.
zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f a = asString (List.zipWith f (unpack a))
