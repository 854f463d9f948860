{-# LANGUAGE NoImplicitPrelude #-}

-- | Classes of characters. ASCII never reaches the Unicode tables.
module Naira.Internal.Char
  ( isSpace, isDigit, isOctDigit, isHexDigit, isAscii, isAsciiUpper, isAsciiLower
  , isUpper, isLower, isAlpha, isAlphaNum, inCategories, digitValue
  ) where

import Naira.Internal.Base
import Naira.Internal.Enum
import Naira.Internal.Num
import Naira.Internal.Primitive

within :: Char -> Char -> Char -> Bool
within low high c = wordLt (ord c - ord low) (ord high - ord low + 1)
{-# INLINE within #-}

-- | Whether a character's general category is between two others, which are numbered as in "Data.Char".
inCategories :: Int -> Int -> Char -> Bool
inCategories low high c = wordLt (charCategory c - low) (high - low + 1)
{-# INLINE inCategories #-}

-- | The classes that lie within ASCII.
isAscii, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit :: Char -> Bool
isAscii c = c < '\x80'
isAsciiUpper c = within 'A' 'Z' c
isAsciiLower c = within 'a' 'z' c
isDigit c = within '0' '9' c
isOctDigit c = within '0' '7' c
isHexDigit c = digitValue c < 16

-- | The value of a hexadecimal digit, or 16 for any other character.
digitValue :: Char -> Int
digitValue c
  | isDigit c = ord c - ord '0'
  | within 'a' 'f' c = ord c - ord 'a' + 10
  | within 'A' 'F' c = ord c - ord 'A' + 10
  | otherwise = 16

-- | Any Unicode space, and the controls from tab to carriage return.
isSpace :: Char -> Bool
isSpace c = if isAscii c then c == ' ' || within '\t' '\r' c else inCategories 22 22 c

-- | Upper-case and title-case letters.
isUpper :: Char -> Bool
isUpper c = if isAscii c then isAsciiUpper c else inCategories 0 0 c || inCategories 2 2 c

-- | Lower-case letters.
isLower :: Char -> Bool
isLower c = if isAscii c then isAsciiLower c else inCategories 1 1 c

-- | Letters of any script.
isAlpha :: Char -> Bool
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else inCategories 0 4 c

-- | Letters and numbers of any script.
isAlphaNum :: Char -> Bool
isAlphaNum c = isAlpha c || if isAscii c then isDigit c else inCategories 8 10 c
