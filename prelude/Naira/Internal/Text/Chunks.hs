{-# LANGUAGE TypeFamilies #-}

-- | The type of "Data.Text.Lazy".
module Naira.Internal.Text.Chunks (Text (..), fromChunks, pack, unpack) where

import Data.String (IsString (..))
import Naira.Internal.Hashable (Hashable (..))
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.NFData (NFData)
import qualified Naira.Internal.Text.Utf8 as Strict
import Text.Printf (PrintfArg (..), formatString)

-- | A lazy list of strict texts, none of which is empty.
newtype Text = Text { toChunks :: [Strict.Text] } deriving (Semigroup, Monoid, NFData)

instance Eq Text where a == b = unpack a == unpack b
instance Ord Text where compare a b = compare (unpack a) (unpack b)
instance Show Text where showsPrec context = showsPrec context . unpack
instance Read Text where readsPrec context input = [(pack text, rest) | (text, rest) <- readsPrec context input]
instance IsString Text where fromString = pack
instance PrintfArg Text where formatArg = formatString . unpack
instance Hashable Text where hashWithSalt salt = hashWithSalt salt . mconcat . toChunks

instance Exts.IsList Text where
  type Item Text = Char
  fromList = pack
  toList = unpack

-- | The text of these chunks.
fromChunks :: [Strict.Text] -> Text
fromChunks = Text . filter ((> 0) . Strict.size)

-- | The text of a string, in chunks that grow.
pack :: String -> Text
pack = Text . go 8
  where
    go _ [] = []
    go count string = Strict.rewrite count (take count string) : go (min 16384 (2 * count)) (drop count string)

-- | The characters.
unpack :: Text -> String
unpack text = concatMap Strict.unpack (toChunks text)
{-# INLINE unpack #-}
