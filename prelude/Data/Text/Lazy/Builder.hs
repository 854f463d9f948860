-- | Joining many small pieces of text in constant time each.
module Data.Text.Lazy.Builder (Builder, toLazyText, singleton, fromText, fromLazyText, fromString) where

import qualified Data.ByteString.Builder as Bytes
import qualified Data.String as String
import qualified Data.Text as Strict
import qualified Data.Text.Encoding as Strict
import Data.Text.Lazy (Text)
import Data.Text.Lazy.Encoding (decodeUtf8, encodeUtf8Builder)

-- | Text that is yet to be written.
newtype Builder = Builder Bytes.Builder deriving (Semigroup, Monoid)

instance String.IsString Builder where fromString = fromString
instance Show Builder where show = show . toLazyText
instance Eq Builder where a == b = toLazyText a == toLazyText b
instance Ord Builder where compare a b = compare (toLazyText a) (toLazyText b)

-- | The text, which is made a chunk at a time as it is demanded.
toLazyText :: Builder -> Text
toLazyText (Builder bytes) = decodeUtf8 (Bytes.toLazyByteString bytes)

-- | One character, or the replacement character for a surrogate.
singleton :: Char -> Builder
singleton c = Builder (Bytes.charUtf8 (if c >= '\xd800' && c <= '\xdfff' then '\xfffd' else c))

-- | A strict text.
fromText :: Strict.Text -> Builder
fromText = Builder . Strict.encodeUtf8Builder

-- | A lazy text.
fromLazyText :: Text -> Builder
fromLazyText = Builder . encodeUtf8Builder

-- | A string.
fromString :: String -> Builder
fromString = foldMap singleton
