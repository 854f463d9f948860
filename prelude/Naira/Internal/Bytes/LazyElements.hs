-- | The functions of "Data.ByteString.Lazy" that mention a byte, written once for 'Word8' and for 'Char'.
module Naira.Internal.Bytes.LazyElements (module Naira.Internal.Bytes.LazyElements) where

import Data.ByteString.Lazy.Internal
import Data.Int (Int64)
import qualified Data.List as List
import Data.Maybe (isJust, listToMaybe)
import Naira.Internal.Base (build)
import Naira.Internal.Bytes.Buffer (Byte (..))
import Naira.Internal.Bytes.Lazy
import qualified Naira.Internal.Bytes.Strict as S
import qualified Naira.Internal.Bytes.StrictElements as S
import Prelude
  ( Bool (..), Eq (..), Maybe (..), Num (..), Ord (..), String, flip, fmap, fromIntegral, fst, maybe, not, otherwise
  , show, snd
  , ($), (++), (.) )

-- | The bytes of a list.
pack :: Byte e => [e] -> ByteString
pack = unfoldr List.uncons

-- | The bytes as a list.
unpack :: Byte e => ByteString -> [e]
unpack text = build (\add end -> foldr add end text)
{-# INLINE unpack #-}

-- | One byte, or that byte for ever.
singleton, repeat :: Byte e => e -> ByteString
singleton e = cons e Empty
repeat = cycle . fromStrict . S.replicate smallChunkSize

-- | So many copies of a byte.
replicate :: Byte e => Int64 -> e -> ByteString
replicate copies e = take copies (cycle (fromStrict (S.replicate (fromIntegral (min 4080 copies)) e)))

-- | A byte, and the results of applying a function to it again and again.
iterate :: Byte e => (e -> e) -> e -> ByteString
iterate f = unfoldr (\e -> let next = fromByte (toByte (f e)) in Just (next, next))

-- | Grows a string from a seed.
unfoldr :: Byte e => (a -> Maybe (e, a)) -> a -> ByteString
unfoldr f = fromChunks . S.unfoldChunks f

-- | Adds a byte at the front. The primed form joins it to a short first chunk.
cons, cons' :: Byte e => e -> ByteString -> ByteString
cons = Chunk . S.singleton
cons' e (Chunk part rest) | S.length part < 16 = Chunk (S.cons e part) rest
cons' e text = cons e text

-- | Adds a byte at the end.
snoc :: Byte e => ByteString -> e -> ByteString
snoc text = append text . singleton

inhabited :: String -> ByteString -> ByteString
inhabited function text = if null text then S.failure ("Lazy." ++ function) "empty ByteString" else text

-- | The first byte, the last, the greatest and the least.
head, last, maximum, minimum :: Byte e => ByteString -> e
head = S.head . List.head . toChunks . inhabited "head"
last = S.last . List.last . toChunks . inhabited "last"
maximum = List.maximum . unpack . inhabited "maximum"
minimum = List.minimum . unpack . inhabited "minimum"

-- | The first byte and the others, if there are any.
uncons :: Byte e => ByteString -> Maybe (e, ByteString)
uncons Empty = Nothing
uncons (Chunk part rest) = let !e = S.head part in Just (e, chunk (S.drop 1 part) rest)
{-# INLINE uncons #-}

-- | All but the last byte and that, if there are any.
unsnoc :: Byte e => ByteString -> Maybe (ByteString, e)
unsnoc text = if null text then Nothing else Just (init text, last text)

-- | The byte at an index that must be in range.
index :: Byte e => ByteString -> Int64 -> e
index text i
  | i < 0 = S.failure "Lazy.index" ("negative index: " ++ show i)
  | otherwise =
      maybe (S.failure "Lazy.index" ("index too large: " ++ show (i - length text))) fst (uncons (drop i text))

-- | Changes every byte.
map :: Byte e => (e -> e) -> ByteString -> ByteString
map f = foldrChunks (Chunk . S.map f) Empty
{-# INLINE map #-}

-- | Puts a byte between the others.
intersperse :: Byte e => e -> ByteString -> ByteString
intersperse e = fromChunks . List.intersperse (S.singleton e) . List.map (S.intersperse e) . toChunks

-- | Folds from the left, lazily or with an evaluated accumulator.
foldl, foldl' :: Byte e => (a -> e -> a) -> a -> ByteString -> a
foldl f start = List.foldl (S.foldl f) start . toChunks
foldl' f = foldlChunks (S.foldl' f)
{-# INLINE foldl' #-}

-- | Folds from the right.
foldr :: Byte e => (e -> a -> a) -> a -> ByteString -> a
foldr f = foldrChunks (\part later -> S.foldr f later part)
{-# INLINE foldr #-}

-- | The folds that start from a byte.
foldl1, foldl1', foldr1 :: Byte e => (e -> e -> e) -> ByteString -> e
foldl1 f = List.foldl1 f . unpack . inhabited "foldl1"
foldl1' f = List.foldl1' f . unpack . inhabited "foldl1'"
foldr1 f = List.foldr1 f . unpack . inhabited "foldr1"

-- | Joins the strings that a function gives for each byte.
concatMap :: Byte e => (e -> ByteString) -> ByteString -> ByteString
concatMap f = foldr (append . f) Empty

-- | Whether any, or all, of the bytes pass a test.
any, all :: Byte e => (e -> Bool) -> ByteString -> Bool
any test = List.any (S.any test) . toChunks
all test = List.all (S.all test) . toChunks

-- | Every accumulator of a fold from the left.
scanl :: Byte e => (e -> e -> e) -> e -> ByteString -> ByteString
scanl f start = pack . List.scanl' (\a b -> fromByte (toByte (f a b))) start . unpack

-- | Maps with an accumulator, from the left or from the right.
mapAccumL, mapAccumR :: Byte e => (a -> e -> (a, e)) -> a -> ByteString -> (a, ByteString)
mapAccumL f start = fmap fromChunks . List.mapAccumL (S.mapAccumL f) start . toChunks
mapAccumR f start = fmap fromChunks . List.mapAccumR (S.mapAccumR f) start . toChunks

-- | The longest prefix whose bytes pass a test, all but that, or all the bytes that pass.
takeWhile, dropWhile, filter :: Byte e => (e -> Bool) -> ByteString -> ByteString
takeWhile test = fst . span test
dropWhile test = go
  where
    go Empty = Empty
    go (Chunk part rest) = let left = S.dropWhile test part in if S.null left then go rest else Chunk left rest
filter test = foldrChunks (chunk . S.filter test) Empty
{-# INLINE dropWhile #-}
{-# INLINE filter #-}

-- | Cuts after the longest prefix whose bytes all pass a test, or all fail it; or sorts the bytes by it.
span, break, partition :: Byte e => (e -> Bool) -> ByteString -> (ByteString, ByteString)
span test = go
  where
    go Empty = (Empty, Empty)
    go (Chunk part rest) = case S.span test part of
      (front, back) | S.null back -> let (more, later) = go rest in (Chunk part more, later)
                    | otherwise -> (fromStrict front, Chunk back rest)
break test = span (not . test)
partition test text = (filter test text, filter (not . test) text)
{-# INLINE span #-}
{-# INLINE break #-}

-- | Splits into runs whose bytes are related to their first.
groupBy :: Byte e => (e -> e -> Bool) -> ByteString -> [ByteString]
groupBy related =
  List.unfoldr (fmap (\(e, rest) -> let (run, later) = span (related e) rest in (cons' e run, later)) . uncons)

-- | The pieces between the occurrences of a byte.
split :: Byte e => e -> ByteString -> [ByteString]
split e = splitWith (S.same e)

-- | The pieces between the bytes that pass a test. An empty string has none.
splitWith :: Byte e => (e -> Bool) -> ByteString -> [ByteString]
splitWith test whole = if null whole then [] else go whole
  where go text = case break test text of (piece, rest) -> piece : if null rest then [] else go (drop 1 rest)
{-# INLINE splitWith #-}

-- | Whether a byte is, or is not, there.
elem, notElem :: Byte e => e -> ByteString -> Bool
elem e = any (S.same e)
notElem e = not . elem e

-- | The first byte that passes a test.
find :: Byte e => (e -> Bool) -> ByteString -> Maybe e
find test = List.find test . unpack

-- | The first index of a byte, and the last.
elemIndex, elemIndexEnd :: Byte e => e -> ByteString -> Maybe Int64
elemIndex e = findIndex (S.same e)
elemIndexEnd e = findIndexEnd (S.same e)

-- | Every index of a byte.
elemIndices :: Byte e => e -> ByteString -> [Int64]
elemIndices e = findIndices (S.same e)

-- | The first index whose byte passes a test, and the last.
findIndex, findIndexEnd :: Byte e => (e -> Bool) -> ByteString -> Maybe Int64
findIndex test = listToMaybe . findIndices test
findIndexEnd test = List.foldl' (\_ i -> Just i) Nothing . findIndices test

-- | Every index whose byte passes a test.
findIndices :: Byte e => (e -> Bool) -> ByteString -> [Int64]
findIndices test = List.map fromIntegral . List.findIndices test . unpack

-- | How often a byte occurs.
count :: Byte e => e -> ByteString -> Int64
count e = foldlChunks (\n part -> n + fromIntegral (S.count e part)) 0

-- | Pairs corresponding bytes.
zip :: Byte e => ByteString -> ByteString -> [(e, e)]
zip = zipWith (,)

-- | Combines corresponding bytes.
zipWith :: Byte e => (e -> e -> a) -> ByteString -> ByteString -> [a]
zipWith f a b = List.zipWith f (unpack a) (unpack b)

-- | Separates pairs of bytes.
unzip :: Byte e => [(e, e)] -> (ByteString, ByteString)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))
