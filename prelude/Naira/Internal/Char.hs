{-# LANGUAGE NoImplicitPrelude #-}

-- | Classes of characters, and text as lines and words. ASCII never reaches the Unicode tables.
module Naira.Internal.Char
  ( isSpace, isDigit, isOctDigit, isHexDigit, isAscii, isAsciiUpper, isAsciiLower
  , isUpper, isLower, isAlpha, isAlphaNum, inCategories, digitValue
  , lines, unlines, words, unwords
  ) where

import Naira.Internal.Base
import Naira.Internal.Enum
import Naira.Internal.List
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

-- The text before the first separator, and a function of the text after it. Both select from one pair, so the
-- collector frees a long piece while it is read. See Note [Ready cells] in "Naira.Internal.Base".
firstPiece :: (Char -> Bool) -> (String -> [String]) -> String -> (String, [String])
firstPiece separates continue text = go readyLimit text
  where
    go !_ [] = ([], [])
    go budget (c : cs)
      | separates c = ([], continue cs)
      | budget > 0 && isReady cs && startsReady (readyValue cs) =
          case go (budget - 1) (readyValue cs) of (piece, later) -> (c : piece, later)
      | otherwise = let (piece, later) = go readyLimit cs in (c : piece, later)
    startsReady cs = case cs of { [] -> True; c : _ -> isReady c }
{-# INLINE firstPiece #-}

-- | Splits text at newlines, which it drops.
lines :: String -> [String]
lines [] = []
lines text@(c : _)
  | isReady c = case firstLine text of (line, later) -> line : later
  | otherwise = let (line, later) = firstLine text in line : later

firstLine :: String -> (String, [String])
firstLine text = firstPiece (== '\n') lines text

-- | Ends each line with a newline.
unlines :: [String] -> String
unlines [] = []
unlines (line : later) = append line ('\n' : unlines later)

-- | Splits text at runs of white space, which it drops.
words :: String -> [String]
words [] = []
words text@(c : cs)
  | isSpace c = words cs
  | otherwise = case firstPiece isSpace words text of (word, later) -> word : later

-- | Puts a space between words.
unwords :: [String] -> String
unwords [] = []
unwords (word : later) = append word (if null later then [] else ' ' : unwords later)
