-- | The lexemes of a programming language, from a description of it. Each skips the white space after it.
module Text.Parsec.Token (LanguageDef, GenLanguageDef (..), TokenParser, GenTokenParser (..), makeTokenParser) where

import Control.Monad (void)
import Data.Char (digitToInt, isAlpha, isSpace, toLower, toUpper)
import Data.Functor.Identity (Identity)
import Data.List (foldl', nub)
import Text.Parsec.Char
import Text.Parsec.Combinator
import Text.Parsec.Prim

-- | 'GenLanguageDef' for strings.
type LanguageDef u = GenLanguageDef String u Identity

-- | How a language writes comments, names and operators. An empty text means that there is no such comment.
data GenLanguageDef s u m = LanguageDef
  { commentStart, commentEnd, commentLine :: String
  , nestedComments :: Bool
  , identStart, identLetter, opStart, opLetter :: ParsecT s u m Char
  , reservedNames, reservedOpNames :: [String]
  , caseSensitive :: Bool
  }

-- | 'GenTokenParser' for strings.
type TokenParser u = GenTokenParser String u Identity

-- | The parsers of a language's lexemes. Literals are as in Haskell.
data GenTokenParser s u m = TokenParser
  { identifier :: ParsecT s u m String
  , reserved :: String -> ParsecT s u m ()
  , operator :: ParsecT s u m String
  , reservedOp :: String -> ParsecT s u m ()
  , charLiteral :: ParsecT s u m Char
  , stringLiteral :: ParsecT s u m String
  , natural, integer :: ParsecT s u m Integer
  , float :: ParsecT s u m Double
  , naturalOrFloat :: ParsecT s u m (Either Integer Double)
  , decimal, hexadecimal, octal :: ParsecT s u m Integer
  , symbol :: String -> ParsecT s u m String
  , lexeme :: forall a. ParsecT s u m a -> ParsecT s u m a
  , whiteSpace :: ParsecT s u m ()
  , parens, braces, angles, brackets, squares :: forall a. ParsecT s u m a -> ParsecT s u m a
  , semi, comma, colon, dot :: ParsecT s u m String
  , semiSep, semiSep1, commaSep, commaSep1 :: forall a. ParsecT s u m a -> ParsecT s u m [a]
  }

-- | The parsers for a language.
makeTokenParser :: forall s u m. Stream s m Char => GenLanguageDef s u m -> GenTokenParser s u m
makeTokenParser language = TokenParser
  { identifier = spaced (word "identifier" "word" (identStart language) (identLetter language) isKeyword)
  , reserved = \name -> spaced (exactly (spelled name) name (identLetter language))
  , operator =
    spaced (word "operator" "operator" (opStart language) (opLetter language) (`elem` reservedOpNames language))
  , reservedOp = \name -> spaced (exactly (void (string name)) name (opLetter language))
  , charLiteral = spaced (between (char '\'') (char '\'' <?> "end of character") character) <?> "character"
  , stringLiteral =
    spaced (concat <$> between (char '"') (char '"' <?> "end of string") (many piece) <?> "literal string")
  , natural = spaced whole <?> "natural"
  , integer = spaced (spaced sign <*> whole) <?> "integer"
  , float = spaced (inDecimal >>= fractional) <?> "float"
  , naturalOrFloat = spaced anyNumber <?> "number"
  , decimal = inDecimal, hexadecimal = inHexadecimal, octal = inOctal
  , symbol = mark, lexeme = spaced, whiteSpace = blank
  , parens = within "(" ")", braces = within "{" "}", angles = within "<" ">"
  , brackets = within "[" "]", squares = within "[" "]"
  , semi = mark ";", comma = mark ",", colon = mark ":", dot = mark "."
  , semiSep = (`sepBy` mark ";"), semiSep1 = (`sepBy1` mark ";")
  , commaSep = (`sepBy` mark ","), commaSep1 = (`sepBy1` mark ",")
  }
  where
    blank = blankIn language
    spaced :: ParsecT s u m a -> ParsecT s u m a
    spaced parser = parser <* blank
    mark text = spaced (string text)
    within :: String -> String -> ParsecT s u m a -> ParsecT s u m a
    within open close = between (mark open) (mark close)
    folded = if caseSensitive language then id else map toLower
    keywords = map folded (reservedNames language)
    isKeyword name = folded name `elem` keywords
    spelled name
      | caseSensitive language = void (string name)
      | otherwise =
          mapM_ (\c -> (if isAlpha c then char (toLower c) <|> char (toUpper c) else char c) <?> show name) name

-- A name or an operator that is not reserved, given its label and what a reserved one is called.
word
  :: Stream s m Char
  => String -> String -> ParsecT s u m Char -> ParsecT s u m Char -> (String -> Bool) -> ParsecT s u m String
word name kind first later isReserved = try $ do
  text <- (:) <$> first <*> many later <?> name
  if isReserved text then unexpected ("reserved " ++ kind ++ " " ++ show text) else return text

exactly :: Stream s m Char => ParsecT s u m () -> String -> ParsecT s u m Char -> ParsecT s u m ()
exactly spelling name later = try (spelling *> (notFollowedBy later <?> "end of " ++ show name))

blankIn :: Stream s m Char => GenLanguageDef s u m -> ParsecT s u m ()
blankIn language = skipMany (foldr1 (<|>) kinds <?> "")
  where
    kinds = skipMany1 (satisfy isSpace) : [line | not (null (commentLine language))] ++ [block | not (null open)]
    (open, close) = (commentStart language, commentEnd language)
    marks = nub (close ++ open)
    line = try (string (commentLine language)) *> skipMany (satisfy (/= '\n'))
    block = try (string open) *> inside
    inside = void (try (string close)) <|> (filler *> inside) <?> "end of comment"
    filler = (if nestedComments language then block else parserZero) <|> skipMany1 (noneOf marks) <|> void (oneOf marks)

inBase :: Integer -> String -> Integer
inBase base = foldl' (\n c -> n * base + toInteger (digitToInt c)) 0

inDecimal, inHexadecimal, inOctal, whole :: Stream s m Char => ParsecT s u m Integer
inDecimal = inBase 10 <$> many1 digit
inHexadecimal = oneOf "xX" *> (inBase 16 <$> many1 hexDigit)
inOctal = oneOf "oO" *> (inBase 8 <$> many1 octDigit)
whole = (char '0' *> option 0 (inHexadecimal <|> inOctal <|> inDecimal) <?> "") <|> inDecimal

sign :: Stream s m Char => ParsecT s u m (Integer -> Integer)
sign = option id (negate <$ char '-' <|> id <$ char '+')

anyNumber :: Stream s m Char => ParsecT s u m (Either Integer Double)
anyNumber = char '0' *> afterZero <|> plain
  where
    plain = inDecimal >>= \n -> option (Left n) (Right <$> fractional n)
    afterZero = option (Left 0) (Left <$> (inHexadecimal <|> inOctal) <|> plain <|> Right <$> fractional 0)

-- A fraction, an exponent or both, after the given whole part.
fractional :: Stream s m Char => Integer -> ParsecT s u m Double
fractional n = value <$> fraction <*> option 0 power <|> value "0" <$> power
  where
    fraction = char '.' *> (many1 digit <?> "fraction") <?> "fraction"
    power = oneOf "eE" *> ((sign <?> "") <*> (inDecimal <?> "exponent")) <?> "exponent"
    value digits scale = read (show n ++ "." ++ digits ++ "e" ++ show scale)

unescaped :: Stream s m Char => Char -> ParsecT s u m Char
unescaped quote = satisfy (\c -> c /= quote && c /= '\\' && c > '\SYN')

character :: Stream s m Char => ParsecT s u m Char
character = unescaped '\'' <|> char '\\' *> escape <?> "literal character"

-- A character of a string, or none for a gap.
piece :: Stream s m Char => ParsecT s u m String
piece =
  pure <$> unescaped '"' <|> char '\\' *> ([] <$ gap <|> [] <$ char '&' <|> pure <$> escape) <?> "string character"
  where gap = many1 space *> (char '\\' <?> "end of string gap")

escape :: Stream s m Char => ParsecT s u m Char
escape = single <|> numeric <|> named <|> control <?> "escape code"
  where
    single = choice [meaning <$ char c | (c, meaning) <- zip "abtnvfr\\\"'" "\a\b\t\n\v\f\r\\\"'"]
    numeric = do
      code <- inDecimal <|> char 'o' *> (inBase 8 <$> many1 octDigit) <|> char 'x' *> (inBase 16 <$> many1 hexDigit)
      if code > 0x10FFFF then fail "invalid escape sequence" else return (toEnum (fromInteger code))
    -- SOH comes before its prefix SO.
    named = choice [meaning <$ try (string name) | (name, meaning) <- ("DEL", '\DEL') : zip (words controls) ['\0' ..]]
    controls =
      "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
      \DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
    control = char '^' *> ((\c -> toEnum (fromEnum c - 64)) <$> upper)
