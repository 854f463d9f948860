-- | Showing values, with the parts that instances are made of.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showList__, showSpace, showCommaSpace, showSignedInt
  , showLitChar, showLitString, showMultiLineString, protectEsc, asciiTab, intToDigit, appPrec, appPrec1
  ) where

import Data.Char (intToDigit)
import Naira.Internal.Show (showListWith, showLitChar, showLitString)

-- | A list in brackets, given how to show an element.
showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ = showListWith

-- | The separators.
showSpace, showCommaSpace :: ShowS
showSpace = showChar ' '
showCommaSpace = showString ", "

-- | 'showsPrec' for 'Int'.
showSignedInt :: Int -> Int -> ShowS
showSignedInt = showsPrec

-- | A string literal, with a gap after each of its lines.
showMultiLineString :: String -> [String]
showMultiLineString = go '"'
  where
    go opening text = case break (== '\n') text of
      (line, _ : rest@(_ : _)) -> (opening : showLitString line "\\n\\") : go '\\' rest
      _ -> [opening : showLitString text "\""]

-- | Ends an escape if the next character passes the test.
protectEsc :: (Char -> Bool) -> ShowS -> ShowS
protectEsc joins escape rest = escape (if any joins (take 1 rest) then "\\&" ++ rest else rest)

-- | The names of the characters up to the space.
asciiTab :: [String]
asciiTab = words
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
  \DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

-- | The precedence of application, and of an argument.
appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11
