{-# LANGUAGE NoImplicitPrelude #-}

-- | Text as lines and as words.
module Naira.Internal.Lines (lines, unlines, words, unwords) where

import Naira.Internal.Base
import Naira.Internal.Char (isSpace)
import Naira.Internal.List
import Naira.Internal.Num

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
