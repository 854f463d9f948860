-- | Predictive parser combinators with error messages, for input that is a list.
module Text.ParserCombinators.Parsec
  ( module Text.ParserCombinators.Parsec.Prim, ParseError, errorPos
  , SourcePos, SourceName, Line, Column, sourceName, sourceLine, sourceColumn
  , incSourceLine, incSourceColumn, setSourceName, setSourceLine, setSourceColumn
    -- * Combinators
  , choice, count, between, option, optionMaybe, optional, many1, skipMany1, manyTill, notFollowedBy, anyToken, eof
  , sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1, chainl, chainl1, chainr, chainr1
    -- * Characters
  , CharParser, satisfy, char, string, oneOf, noneOf, spaces
  , anyChar, space, newline, tab, upper, lower, letter, alphaNum, digit, hexDigit, octDigit
  ) where

import Control.Monad (liftM2, replicateM, void)
import Data.Char (isAlpha, isAlphaNum, isDigit, isHexDigit, isLower, isOctDigit, isSpace, isUpper)
import Text.ParserCombinators.Parsec.Error
import Text.ParserCombinators.Parsec.Pos
import Text.ParserCombinators.Parsec.Prim

-- | The first parser that succeeds or consumes input.
choice :: [GenParser t u a] -> GenParser t u a
choice = foldr (<|>) pzero

-- | Exactly that many items.
count :: Int -> GenParser t u a -> GenParser t u [a]
count = replicateM

-- | An item between an opening and a closing.
between :: GenParser t u open -> GenParser t u close -> GenParser t u a -> GenParser t u a
between open close item = open *> item <* close

-- | An item, or else the given value.
option :: a -> GenParser t u a -> GenParser t u a
option absent item = item <|> pure absent

-- | An item, if there is one.
optionMaybe :: GenParser t u a -> GenParser t u (Maybe a)
optionMaybe item = option Nothing (Just <$> item)

-- | Skips at most one item, or at least one.
optional, skipMany1 :: GenParser t u a -> GenParser t u ()
optional item = option () (void item)
skipMany1 item = item *> skipMany item

-- | At least one item.
many1 :: GenParser t u a -> GenParser t u [a]
many1 item = liftM2 (:) item (many item)

-- | Items until the ending succeeds.
manyTill :: GenParser t u a -> GenParser t u end -> GenParser t u [a]
manyTill item end = [] <$ end <|> liftM2 (:) item (manyTill item end)

-- | Succeeds, consuming nothing, only if the parser fails.
notFollowedBy :: Show a => GenParser t u a -> GenParser t u ()
notFollowedBy item = try (option () (try item >>= unexpected . show))

-- | Any token.
anyToken :: Show t => GenParser t u t
anyToken = tokenPrim show (\here _ _ -> here) Just

-- | The end of the input.
eof :: Show t => GenParser t u ()
eof = notFollowedBy anyToken <?> "end of input"

-- | Any number of items, or at least one, with a separator between them, after each, or either.
sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1 :: GenParser t u a -> GenParser t u separator -> GenParser t u [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = liftM2 (:) item (many (separator *> item))
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)
sepEndBy item separator = option [] (sepEndBy1 item separator)
sepEndBy1 item separator = liftM2 (:) item (option [] (separator *> sepEndBy item separator))

-- | 'chainl1' and 'chainr1' with a value for no items.
chainl, chainr :: GenParser t u a -> GenParser t u (a -> a -> a) -> a -> GenParser t u a
chainl item operator none = option none (chainl1 item operator)
chainr item operator none = option none (chainr1 item operator)

-- | Items joined by operators that associate to the left, or to the right.
chainl1, chainr1 :: GenParser t u a -> GenParser t u (a -> a -> a) -> GenParser t u a
chainl1 item operator = item >>= extend
  where
    extend left = option left (operator <*> pure left <*> item >>= extend)
chainr1 item operator = item >>= \left -> option left (operator <*> pure left <*> chainr1 item operator)

-- | A parser of characters.
type CharParser = GenParser Char

-- | A character that passes a test.
satisfy :: (Char -> Bool) -> CharParser u Char
satisfy test = tokenPrim (\c -> show [c]) (\here c _ -> updatePosChar here c) (\c -> if test c then Just c else Nothing)

-- | The given character.
char :: Char -> CharParser u Char
char c = satisfy (== c) <?> show [c]

-- | The given text.
string :: String -> CharParser u String
string = tokens show updatePosString

-- | A character that is, or is not, in the list.
oneOf, noneOf :: [Char] -> CharParser u Char
oneOf cs = satisfy (`elem` cs)
noneOf cs = satisfy (`notElem` cs)

-- | Skips white space.
spaces :: CharParser u ()
spaces = skipMany space <?> "white space"

-- | One character of a class.
anyChar, space, newline, tab, upper, lower, letter, alphaNum, digit, hexDigit, octDigit :: CharParser u Char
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
