-- | Parsers of characters.
module Text.Parsec.Char
  ( satisfy, char, string, oneOf, noneOf, spaces
  , anyChar, space, newline, crlf, endOfLine, tab, upper, lower, letter, alphaNum, digit, hexDigit, octDigit
  ) where

import Data.Char (isAlpha, isAlphaNum, isDigit, isHexDigit, isLower, isOctDigit, isSpace, isUpper)
import Text.Parsec.Pos
import Text.Parsec.Prim

-- | A character that passes a test.
satisfy :: (Char -> Bool) -> Stream s m Char => ParsecT s u m Char
satisfy test = tokenPrim (\c -> show [c]) (\here c _ -> updatePosChar here c) (\c -> if test c then Just c else Nothing)
{-# NOINLINE satisfy #-}

-- | The given character.
char :: Char -> Stream s m Char => ParsecT s u m Char
char c = satisfy (== c) <?> show [c]

-- | The given text.
string :: String -> Stream s m Char => ParsecT s u m String
string = tokens show updatePosString

-- | A character that is, or is not, in the list.
oneOf, noneOf :: [Char] -> Stream s m Char => ParsecT s u m Char
oneOf cs = satisfy (`elem` cs)
noneOf cs = satisfy (`notElem` cs)

-- | Skips white space.
spaces :: Stream s m Char => ParsecT s u m ()
spaces = skipMany space <?> "white space"

-- | One character of a class.
anyChar, space, newline, tab, upper, lower, letter, alphaNum, digit, hexDigit, octDigit
  :: Stream s m Char => ParsecT s u m Char
anyChar = satisfy (const True)
space = satisfy isSpace <?> "space"
newline = char '\n' <?> "lf new-line"
tab = char '\t' <?> "tab"
upper = satisfy isUpper <?> "uppercase letter"
lower = satisfy isLower <?> "lowercase letter"
letter = satisfy isAlpha <?> "letter"
alphaNum = satisfy isAlphaNum <?> "letter or digit"
digit = satisfy isDigit <?> "digit"
hexDigit = satisfy isHexDigit <?> "hexadecimal digit"
octDigit = satisfy isOctDigit <?> "octal digit"

-- | A carriage return and a line feed, or either kind of line ending. Both give a line feed.
crlf, endOfLine :: Stream s m Char => ParsecT s u m Char
crlf = char '\r' *> char '\n' <?> "crlf new-line"
endOfLine = newline <|> crlf <?> "new-line"
