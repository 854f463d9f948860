{-# LANGUAGE TypeFamilies #-}

-- | The functions of "Data.ByteString" that mention no single byte, and the instances.
module Naira.Internal.Bytes.Strict
  ( ByteString, empty, null, length, append, concat, intercalate, reverse, copy, tail, init, take, drop, splitAt
  , inits, tails, transpose, group, sort, isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix, breakSubstring
  , findSubstring, findSubstrings, packList, unpackList, failure
  ) where

import Control.Monad (foldM_, forM_)
import Data.Array.Unboxed (UArray, accumArray, assocs)
import qualified Data.List as List
import Data.Maybe (isJust, listToMaybe)
import Data.String (IsString (..))
import Data.Word (Word8)
import Naira.Internal.Base (build)
import Naira.Internal.Bytes.Buffer
import Naira.Internal.Hashable
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.NFData (NFData (..), rwhnf)
import Prelude hiding (concat, drop, init, length, null, reverse, splitAt, tail, take)

instance Eq ByteString where
  a == b = length a == length b && compareRange (length a) a b == 0

instance Ord ByteString where
  compare a b = compare (compareRange (min (length a) (length b)) a b) 0 <> compare (length a) (length b)

instance Show ByteString where showsPrec context text = showsPrec context (unpackList text :: String)
instance Read ByteString where
  readsPrec context input = [(fromString text, rest) | (text, rest) <- readsPrec context input]
instance IsString ByteString where fromString = packList
instance Semigroup ByteString where (<>) = append
instance Monoid ByteString where { mempty = empty; mconcat = concat }
instance NFData ByteString where rnf = rwhnf

instance Exts.IsList ByteString where
  type Item ByteString = Word8
  fromList = packList
  toList = unpackList

instance Hashable ByteString where
  hashWithSalt salt text =
    mixIn (List.foldl' (\h b -> mixIn h (toByte (b :: Word8))) salt (unpackList text)) (length text)

-- | The failure of the named function.
failure :: String -> String -> a
failure function problem = errorWithoutStackTrace ("Data.ByteString." ++ function ++ ": " ++ problem)
{-# NOINLINE failure #-}

-- | The bytes of a list.
packList :: Byte e => [e] -> ByteString
packList list = create (List.length list) (\buffer -> foldM_ (\i e -> (i + 1) <$ writeByte buffer i (toByte e)) 0 list)

-- | The bytes as a list.
unpackList :: Byte e => ByteString -> [e]
unpackList text = build $ \cons nil ->
  let go i = if i < length text then let !e = byteAt text i in cons e (go (i + 1)) else nil in go 0
{-# INLINE unpackList #-}

-- | No bytes.
empty :: ByteString
empty = create 0 (\_ -> return ())

-- | Whether there are no bytes.
null :: ByteString -> Bool
null text = length text == 0

-- | The number of bytes, in constant time.
length :: ByteString -> Int
length (Bytes _ _ count) = count

-- | One string and then another.
append :: ByteString -> ByteString -> ByteString
append a b
  | null a = b
  | null b = a
  | otherwise = create (length a + length b) (\buffer -> writeBytes buffer 0 a >> writeBytes buffer (length a) b)

-- | Joins strings end to end.
concat :: [ByteString] -> ByteString
concat [only] = only
concat parts = create (sum (map length parts)) $ \buffer ->
  foldM_ (\at part -> (at + length part) <$ writeBytes buffer at part) 0 parts

-- | Joins strings with a separator between them.
intercalate :: ByteString -> [ByteString] -> ByteString
intercalate separator = concat . List.intersperse separator

-- | The bytes from last to first, or in a buffer of their own.
reverse, copy :: ByteString -> ByteString
reverse text = create (length text) $ \buffer ->
  forM_ [1 .. length text] (\i -> writeByte buffer (i - 1) (toByte (byteAt text (length text - i) :: Word8)))
copy text = create (length text) (\buffer -> writeBytes buffer 0 text)

-- | All but the first byte, and all but the last.
tail, init :: ByteString -> ByteString
tail text = if null text then failure "tail" "empty ByteString" else slice 1 (length text) text
init text = if null text then failure "init" "empty ByteString" else slice 0 (length text - 1) text

-- | The first so many bytes, and all but those, without a copy.
take, drop :: Int -> ByteString -> ByteString
take count text = slice 0 (max 0 (min count (length text))) text
drop count text = slice (max 0 (min count (length text))) (length text) text

-- | Both 'take' and 'drop'.
splitAt :: Int -> ByteString -> (ByteString, ByteString)
splitAt count text = let { !front = take count text; !back = drop count text } in (front, back)
{-# INLINE splitAt #-}

-- | Every prefix, shortest first; every suffix, longest first; and the runs of equal bytes.
inits, tails, group :: ByteString -> [ByteString]
inits text = [take i text | i <- [0 .. length text]]
tails text = [drop i text | i <- [0 .. length text]]
group text
  | null text = []
  | otherwise =
      case splitAt (until (\i -> i == length text || at i /= at 0) (+ 1) 1) text of (run, rest) -> run : group rest
  where at i = byteAt text i :: Word8

-- | Turns rows into columns.
transpose :: [ByteString] -> [ByteString]
transpose rows = map packList (List.transpose (map unpackList rows :: [[Word8]]))

-- | Sorts the bytes, by counting them.
sort :: ByteString -> ByteString
sort text = create (length text) $ \buffer ->
  foldM_ (\at (b, count) -> (at + count) <$ fillBytes buffer at count b) 0 (assocs counts)
  where counts = accumArray (+) 0 (0, 255) [(toByte (b :: Word8), 1) | b <- unpackList text] :: UArray Int Int

-- | Whether the second string starts with the first, ends with it, or has it anywhere.
isPrefixOf, isSuffixOf, isInfixOf :: ByteString -> ByteString -> Bool
isPrefixOf part text = part == take (length part) text
isSuffixOf part text = part == drop (length text - length part) text
isInfixOf part = isJust . findSubstring part

-- | What is left without a prefix, or a suffix, if the string has it.
stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix part text = if part `isPrefixOf` text then Just $! drop (length part) text else Nothing
stripSuffix part text = if part `isSuffixOf` text then Just $! take (length text - length part) text else Nothing

-- | Cuts before the first occurrence of a string.
breakSubstring :: ByteString -> ByteString -> (ByteString, ByteString)
breakSubstring part text = splitAt (maybe (length text) id (findSubstring part text)) text

-- | The first index at which a string occurs.
findSubstring :: ByteString -> ByteString -> Maybe Int
findSubstring part = listToMaybe . findSubstrings part

-- | Every index at which a string occurs, by the rolling hash of Karp and Rabin.
findSubstrings :: ByteString -> ByteString -> [Int]
findSubstrings part text = if width > length text then [] else go 0 (digest (take width text))
  where
    width = length part
    roll h b = h * 1099511628211 + toByte (b :: Word8)
    digest = List.foldl' roll 0 . unpackList
    !wanted = digest part
    !weight = 1099511628211 ^ width :: Int
    go !i !h = if h == wanted && part `isPrefixOf` drop i text then i : onward i h else onward i h
    onward i h
      | i + width >= length text = []
      | otherwise = go (i + 1) (roll h (byteAt text (i + width)) - weight * toByte (byteAt text i :: Word8))
