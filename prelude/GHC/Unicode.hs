-- | The classes and cases of characters.
module GHC.Unicode (module Data.Char, unicodeVersion) where

import Data.Char hiding
  ( Char, chr, digitToInt, intToDigit, isLetter, isMark, isNumber, isSeparator, lexLitChar, ord, readLitChar
  , showLitChar )
import Data.Version (Version, makeVersion)

-- | The version of the standard that they follow.
unicodeVersion :: Version
unicodeVersion = makeVersion [16, 0, 0]
