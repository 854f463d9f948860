{-# LANGUAGE TypeFamilies #-}

-- | The chunks of a lazy string of bytes.
module Data.ByteString.Lazy.Internal
  ( ByteString (..), chunk, foldrChunks, foldlChunks, defaultChunkSize, smallChunkSize
  ) where

import Data.String (IsString (..))
import Data.Word (Word8)
import Naira.Internal.Bytes.Buffer (compareRange, toByte)
import qualified Naira.Internal.Bytes.Strict as S
import Naira.Internal.Hashable
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.NFData (NFData (..))

-- | A lazy list of strict strings, none of which is empty.
data ByteString = Empty | Chunk !S.ByteString ByteString

-- | 'Chunk', unless the string is empty.
chunk :: S.ByteString -> ByteString -> ByteString
chunk part rest = if S.null part then rest else Chunk part rest
{-# INLINE chunk #-}

-- | Folds the chunks from the right.
foldrChunks :: (S.ByteString -> a -> a) -> a -> ByteString -> a
foldrChunks f end = go
  where { go Empty = end; go (Chunk part rest) = f part (go rest) }
{-# INLINE foldrChunks #-}

-- | Folds the chunks from the left, with an evaluated accumulator.
foldlChunks :: (a -> S.ByteString -> a) -> a -> ByteString -> a
foldlChunks f = go
  where { go !a Empty = a; go a (Chunk part rest) = go (f a part) rest }
{-# INLINE foldlChunks #-}

-- | The bytes in a chunk that is read, and in the first that is built.
defaultChunkSize, smallChunkSize :: Int
defaultChunkSize = 32752
smallChunkSize = 4080

instance Eq ByteString where a == b = compare a b == EQ

instance Ord ByteString where
  compare (Chunk a as) (Chunk b bs) =
    let common = min (S.length a) (S.length b)
     in compare (compareRange common a b) 0 <> compare (chunk (S.drop common a) as) (chunk (S.drop common b) bs)
  compare Empty Empty = EQ
  compare Empty _ = LT
  compare _ Empty = GT

instance Show ByteString where showsPrec context = showsPrec context . foldrChunks (\part -> (S.unpackList part ++)) ""
instance Read ByteString where
  readsPrec context input = [(fromString text, rest) | (text, rest) <- readsPrec context input]
instance Semigroup ByteString where a <> b = foldrChunks Chunk b a
instance Monoid ByteString where mempty = Empty
instance NFData ByteString where rnf = foldlChunks const ()

instance IsString ByteString where
  fromString [] = Empty
  fromString text = case splitAt smallChunkSize text of (front, back) -> Chunk (fromString front) (fromString back)

instance Exts.IsList ByteString where
  type Item ByteString = Word8
  fromList = fromString . map (toEnum . toByte)
  toList = foldrChunks (\part -> (S.unpackList part ++)) []

instance Hashable ByteString where
  hashWithSalt = foldlChunks (\h part -> foldl (\ !g b -> mixIn g (toByte (b :: Word8))) h (S.unpackList part))
