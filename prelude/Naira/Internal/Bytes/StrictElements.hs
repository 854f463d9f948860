-- | The functions of "Data.ByteString" that mention a byte, written once for 'Word8' and for 'Char'.
module Naira.Internal.Bytes.StrictElements (module Naira.Internal.Bytes.StrictElements) where

import Control.Monad (foldM, forM_)
import qualified Data.List as List
import Data.Maybe (fromMaybe, isJust, listToMaybe)
import Naira.Internal.Bytes.Buffer
import Naira.Internal.Bytes.Strict
import Naira.Internal.Unsafe (runIO)
import Prelude
  ( Bool (..), Eq (..), Int, Maybe (..), Num (..), Ord (..), String, flip, fmap, fst, maybe, not, otherwise, return
  , show, snd
  , uncurry, until, ($), ($!), (&&), (++), (.), (<$), (>>=), (||) )

-- | The bytes of a list.
pack :: Byte e => [e] -> ByteString
pack = packList

-- | The bytes as a list.
unpack :: Byte e => ByteString -> [e]
unpack text = unpackList text
{-# INLINE unpack #-}

-- | One byte.
singleton :: Byte e => e -> ByteString
singleton = replicate 1

-- | So many copies of a byte.
replicate :: Byte e => Int -> e -> ByteString
replicate copies e = create (max 0 copies) (\buffer -> fillBytes buffer 0 (max 0 copies) (toByte e))

-- | Adds a byte at the front, in linear time.
cons :: Byte e => e -> ByteString -> ByteString
cons = append . singleton

-- | Adds a byte at the end, in linear time.
snoc :: Byte e => ByteString -> e -> ByteString
snoc text = append text . singleton

inhabited :: String -> ByteString -> ByteString
inhabited function text = if null text then failure function "empty ByteString" else text
{-# INLINE inhabited #-}

-- | The first byte, the last, the greatest and the least.
head, last, maximum, minimum :: Byte e => ByteString -> e
head text = byteAt (inhabited "head" text) 0
last text = byteAt (inhabited "last" text) (length text - 1)
maximum = List.maximum . unpack . inhabited "maximum"
minimum = List.minimum . unpack . inhabited "minimum"

-- | The first byte and the others, if there are any.
uncons :: Byte e => ByteString -> Maybe (e, ByteString)
uncons text =
  if null text then Nothing else let { !e = byteAt text 0; !rest = slice 1 (length text) text } in Just (e, rest)
{-# INLINE uncons #-}

-- | All but the last byte and that, if there are any.
unsnoc :: Byte e => ByteString -> Maybe (ByteString, e)
unsnoc text = if null text then Nothing else Just (init text, last text)
{-# INLINE unsnoc #-}

-- | The byte at an index that must be in range.
index :: Byte e => ByteString -> Int -> e
index text i = if i >= 0 && i < length text then byteAt text i else badIndex i (length text)
{-# INLINE index #-}

badIndex :: Int -> Int -> a
badIndex i size = failure "index" (if i < 0 then "negative index: " ++ show i
  else "index too large: " ++ show i ++ ", length = " ++ show size)
{-# NOINLINE badIndex #-}

-- | Changes every byte.
map :: Byte e => (e -> e) -> ByteString -> ByteString
map f text =
  create (length text) (\buffer -> forM_ [0 .. length text - 1] (\i -> writeByte buffer i (toByte (f (byteAt text i)))))
{-# INLINE map #-}

-- | Puts a byte between the others.
intersperse :: Byte e => e -> ByteString -> ByteString
intersperse e = pack . List.intersperse e . unpack

-- | Folds from the left, lazily or with an evaluated accumulator.
foldl, foldl' :: Byte e => (a -> e -> a) -> a -> ByteString -> a
foldl f start text = List.foldr (flip f) start (backwards text)
foldl' f start text = List.foldl' f start (unpack text)
{-# INLINE foldl #-}
{-# INLINE foldl' #-}

-- | Folds from the right, lazily or with an evaluated accumulator.
foldr, foldr' :: Byte e => (e -> a -> a) -> a -> ByteString -> a
foldr f end text = List.foldr f end (unpack text)
foldr' f end text = List.foldl' (flip f) end (backwards text)
{-# INLINE foldr #-}
{-# INLINE foldr' #-}

backwards :: Byte e => ByteString -> [e]
backwards text = [byteAt text i | i <- [length text - 1, length text - 2 .. 0]]
{-# INLINE backwards #-}

-- | The folds that start from a byte.
foldl1, foldl1', foldr1, foldr1' :: Byte e => (e -> e -> e) -> ByteString -> e
foldl1 f = List.foldl1 f . unpack . inhabited "foldl1"
foldl1' f = List.foldl1' f . unpack . inhabited "foldl1'"
foldr1 f = List.foldr1 f . unpack . inhabited "foldr1"
foldr1' f = List.foldl1' (flip f) . backwards . inhabited "foldr1'"

-- | Joins the strings that a function gives for each byte.
concatMap :: Byte e => (e -> ByteString) -> ByteString -> ByteString
concatMap f = concat . List.map f . unpack

-- | Whether any, or all, of the bytes pass a test.
any, all :: Byte e => (e -> Bool) -> ByteString -> Bool
any test text = List.any test (unpack text)
all test text = List.all test (unpack text)
{-# INLINE any #-}
{-# INLINE all #-}

-- | Every accumulator of a fold from the left, or from the right.
scanl, scanr :: Byte e => (e -> e -> e) -> e -> ByteString -> ByteString
scanl f start = pack . List.scanl' (\a b -> fromByte (toByte (f a b))) start . unpack
scanr f end = reverse . scanl (flip f) end . reverse

-- | The scans that start from a byte.
scanl1, scanr1 :: Byte e => (e -> e -> e) -> ByteString -> ByteString
scanl1 f = maybe empty (uncurry (scanl f)) . uncons
scanr1 f = reverse . scanl1 (flip f) . reverse

-- | Maps with an accumulator, from the left or from the right.
mapAccumL, mapAccumR :: Byte e => (a -> e -> (a, e)) -> a -> ByteString -> (a, ByteString)
mapAccumL f start text = runIO $ do
  buffer <- newBuffer (length text)
  let step !a i = case f a (byteAt text i) of (later, e) -> later <$ writeByte buffer i (toByte e)
  end <- foldM step start [0 .. length text - 1]
  fmap ((,) end) (finish buffer (length text) (length text))
mapAccumR f start = fmap reverse . mapAccumL f start . reverse

-- | Grows a string from a seed.
unfoldr :: Byte e => (a -> Maybe (e, a)) -> a -> ByteString
unfoldr f = concat . unfoldChunks f

unfoldChunks :: Byte e => (a -> Maybe (e, a)) -> a -> [ByteString]
unfoldChunks f = go 32
  where go size seed = case unfoldrN size f seed of (part, next) -> part : maybe [] (go (min 32768 (2 * size))) next

-- | Grows at most so many bytes, and gives the next seed if there may be more.
unfoldrN :: Byte e => Int -> (a -> Maybe (e, a)) -> a -> (ByteString, Maybe a)
unfoldrN limit f start = runIO $ do
  let size = max 0 limit
  buffer <- newBuffer size
  let done used next = finish buffer size used >>= \text -> return (text, next)
      go !i seed
        | i == size = done i (Just seed)
        | otherwise = case f seed of
            Nothing -> done i Nothing
            Just (e, next) -> writeByte buffer i (toByte e) >>= \_ -> go (i + 1) next
  go 0 start
{-# INLINE unfoldrN #-}

-- The length of the longest prefix whose bytes pass a test, and the start of the longest such suffix.
prefixEnd, suffixStart :: Byte e => (e -> Bool) -> ByteString -> Int
prefixEnd test text = until (\i -> i == length text || not (test (byteAt text i))) (+ 1) 0
suffixStart test text = until (\i -> i == 0 || not (test (byteAt text (i - 1)))) (\i -> i - 1) (length text)
{-# INLINE prefixEnd #-}
{-# INLINE suffixStart #-}

-- | The longest prefix, or suffix, whose bytes pass a test; or all but that.
takeWhile, takeWhileEnd, dropWhile, dropWhileEnd :: Byte e => (e -> Bool) -> ByteString -> ByteString
takeWhile test text = slice 0 (prefixEnd test text) text
takeWhileEnd test text = slice (suffixStart test text) (length text) text
dropWhile test text = slice (prefixEnd test text) (length text) text
dropWhileEnd test text = slice 0 (suffixStart test text) text
{-# INLINE takeWhile #-}
{-# INLINE dropWhile #-}

-- | Cuts after the longest prefix, or before the longest suffix, whose bytes all pass a test, or all fail it.
span, break, spanEnd, breakEnd :: Byte e => (e -> Bool) -> ByteString -> (ByteString, ByteString)
span test text = splitAt (prefixEnd test text) text
break test = span (not . test)
spanEnd test text = splitAt (suffixStart test text) text
breakEnd test = spanEnd (not . test)
{-# INLINE span #-}
{-# INLINE break #-}

-- | Splits into runs whose bytes are related to their first.
groupBy :: Byte e => (e -> e -> Bool) -> ByteString -> [ByteString]
groupBy related =
  List.unfoldr (\text -> fmap (\(e, rest) -> splitAt (1 + prefixEnd (related e) rest) text) (uncons text))

-- | The pieces between the occurrences of a byte.
split :: Byte e => e -> ByteString -> [ByteString]
split e = splitWith (same e)

same :: Byte e => e -> e -> Bool
same a b = toByte a == toByte b
{-# INLINE same #-}

-- | The pieces between the bytes that pass a test. An empty string has none.
splitWith :: Byte e => (e -> Bool) -> ByteString -> [ByteString]
splitWith test whole = if null whole then [] else go whole
  where go !text = case break test text of (piece, rest) -> piece : if null rest then [] else go (drop 1 rest)
{-# INLINE splitWith #-}

-- | Whether a byte is, or is not, there.
elem, notElem :: Byte e => e -> ByteString -> Bool
elem e = isJust . elemIndex e
notElem e = not . elem e

-- | The first byte that passes a test.
find :: Byte e => (e -> Bool) -> ByteString -> Maybe e
find test text = List.find test (unpack text)

-- | The bytes that pass a test.
filter :: Byte e => (e -> Bool) -> ByteString -> ByteString
filter test text = createUpTo (length text) $ \buffer ->
  foldM (\ !i e -> if test e then (i + 1) <$ writeByte buffer i (toByte e) else return i) 0 (unpack text)
{-# INLINE filter #-}

-- | The bytes that pass a test, and the others.
partition :: Byte e => (e -> Bool) -> ByteString -> (ByteString, ByteString)
partition test text = (filter test text, filter (not . test) text)

-- | The first index of a byte, and the last.
elemIndex, elemIndexEnd :: Byte e => e -> ByteString -> Maybe Int
elemIndex e = findIndex (same e)
elemIndexEnd e = findIndexEnd (same e)

-- | Every index of a byte.
elemIndices :: Byte e => e -> ByteString -> [Int]
elemIndices e = findIndices (same e)

-- | The first index whose byte passes a test, and the last.
findIndex, findIndexEnd :: Byte e => (e -> Bool) -> ByteString -> Maybe Int
findIndex test text = let i = prefixEnd (not . test) text in if i < length text then Just i else Nothing
findIndexEnd test text = let i = suffixStart (not . test) text in if i > 0 then Just $! i - 1 else Nothing
{-# INLINE findIndex #-}

-- | Every index whose byte passes a test.
findIndices :: Byte e => (e -> Bool) -> ByteString -> [Int]
findIndices test text = List.findIndices test (unpack text)

-- | How often a byte occurs.
count :: Byte e => e -> ByteString -> Int
count e = foldl' (\n b -> if same e b then n + 1 else n) 0

-- | Pairs corresponding bytes.
zip :: Byte e => ByteString -> ByteString -> [(e, e)]
zip = zipWith (,)

-- | Combines corresponding bytes.
zipWith :: Byte e => (e -> e -> a) -> ByteString -> ByteString -> [a]
zipWith f a b = [f (byteAt a i) (byteAt b i) | i <- [0 .. min (length a) (length b) - 1]]
{-# INLINE zipWith #-}

-- | Separates pairs of bytes.
unzip :: Byte e => [(e, e)] -> (ByteString, ByteString)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))
