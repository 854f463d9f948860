-- | What to do with bytes that are not text.
module Data.Text.Encoding.Error
  ( UnicodeException (..), OnError, OnDecodeError, strictDecode, lenientDecode, ignore, replace
  ) where

import Control.Exception (Exception, throw)
import Data.Word (Word8)
import Naira.Internal.NFData (NFData)
import Numeric (showHex)

-- | A description, and the byte or the character at fault.
data UnicodeException = DecodeError String (Maybe Word8) | EncodeError String (Maybe Char) deriving (Eq)

instance Show UnicodeException where
  show (DecodeError why culprit) = "Cannot decode " ++ maybe "input" (quoted "byte") culprit ++ ": " ++ why
  show (EncodeError why culprit) = "Cannot encode " ++ maybe "input" (quoted "character") culprit ++ ": " ++ why

quoted :: Enum a => String -> a -> String
quoted kind x = kind ++ " '\\x" ++ showHex (fromEnum x) "'"

instance Exception UnicodeException
instance NFData UnicodeException

-- | From a description and what is at fault to anything that takes its place.
type OnError a b = String -> Maybe a -> Maybe b

-- | The same for decoding.
type OnDecodeError = OnError Word8 Char

-- | Throws a 'DecodeError', or gives the replacement character.
strictDecode, lenientDecode :: OnDecodeError
strictDecode why = throw . DecodeError why
lenientDecode = replace '\xfffd'

-- | Leaves it out.
ignore :: OnError a b
ignore _ _ = Nothing

-- | Puts this in its place.
replace :: b -> OnError a b
replace new _ _ = Just new
