{-# LANGUAGE NoImplicitPrelude #-}

-- | Haskell's lexemes. Each kind has its own scanner, so that reading a number does not link the others.
module Naira.Internal.Lex
  ( Numeral (..), lex, skipSpaces, scanNumeral, scanLitChar, scanChar, scanString, scanned
  , numeralValue, isNameChar, isSymbolChar
  ) where

import Naira.Internal.Base
import Naira.Internal.Char
import Naira.Internal.Enum
import Naira.Internal.Lines (words)
import Naira.Internal.List
import Naira.Internal.Monad
import Naira.Internal.Num
import Naira.Internal.Primitive (digitsToInteger)
import Naira.Internal.ReadP (ReadS)
import Naira.Internal.Real

-- | A number as it is written.
data Numeral
  = Whole !Int String
    -- ^ A base and digits.
  | Decimal String String String
    -- ^ The digits before and after the point, and the exponent with any sign.

-- | Drops white space.
skipSpaces :: String -> String
skipSpaces text = dropWhile isSpace text
{-# NOINLINE skipSpaces #-}

-- The digits of a base at the front of the text, and the rest.
scanDigits :: Int -> String -> (String, String)
scanDigits !base (c : cs) | digitValue c < base = case scanDigits base cs of (digits, rest) -> (c : digits, rest)
scanDigits _ rest = ([], rest)

-- | An unsigned number at the front of the text.
scanNumeral :: String -> Maybe (Numeral, String)
scanNumeral ('0' : mark : text@(c : _))
  | (mark == 'x' || mark == 'X') && isHexDigit c = inBase 16
  | (mark == 'o' || mark == 'O') && isOctDigit c = inBase 8
  where
    inBase base = case scanDigits base text of (digits, rest) -> Just (Whole base digits, rest)
scanNumeral text = case scanDigits 10 text of
  ([], _) -> Nothing
  (whole, afterWhole) -> case fractionPart afterWhole of
    (fraction, afterFraction) -> case exponentPart afterFraction of
      ([], rest) | null fraction -> Just (Whole 10 whole, rest)
      (power, rest) -> Just (Decimal whole fraction power, rest)
  where
    fractionPart ('.' : digits@(c : _)) | isDigit c = scanDigits 10 digits
    fractionPart rest = ([], rest)
    exponentPart (e : signed@(first : unsigned))
      | e == 'e' || e == 'E', isDigit first = scanDigits 10 signed
      | e == 'e' || e == 'E', first == '-' || first == '+', (digits@(_ : _), rest) <- scanDigits 10 unsigned =
          (first : digits, rest)
    exponentPart rest = ([], rest)

-- | The value of a numeral, as a whole number and a power of ten.
numeralValue :: Numeral -> (Integer, Integer)
numeralValue (Whole base digits) = (digitsToInteger base digits, 0)
numeralValue (Decimal whole fraction power) =
  (digitsToInteger 10 (append whole fraction), written - toInteger (length fraction))
  where
    written = case power of
      '-' : digits -> negate (digitsToInteger 10 digits)
      '+' : digits -> digitsToInteger 10 digits
      digits -> digitsToInteger 10 digits

-- | One character of a literal, which may be an escape.
scanLitChar :: String -> Maybe (Char, String)
scanLitChar [] = Nothing
scanLitChar ('\\' : escape) = case escape of
  [] -> Nothing
  '^' : c : rest | c >= '@' && c <= '_' -> Just (chr (ord c - 64), rest)
  c : rest
    | Just meaning <- lookup c (zip "abtnvfr\\\"'" "\a\b\t\n\v\f\r\\\"'") -> Just (meaning, rest)
    | c == 'x' || c == 'X' -> numeric 16 rest
    | c == 'o' || c == 'O' -> numeric 8 rest
    | isDigit c -> numeric 10 escape
    | otherwise ->
        foldr (\(name, meaning) others -> fmap ((,) meaning) (stripPrefix name escape) <|> others) Nothing names
  where
    -- SOH comes before its prefix SO.
    names = ("DEL", '\DEL') : zip (words controls) ['\0' ..]
    controls =
      "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
      \DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
    numeric base text = case scanDigits base text of
      (digits@(_ : _), rest) | code <- digitsToInteger base digits, code <= 0x10FFFF ->
        Just (chr (fromInteger code), rest)
      _ -> Nothing
scanLitChar (c : rest) = Just (c, rest)

-- | A character literal at the front of the text.
scanChar :: String -> Maybe (Char, String)
scanChar ('\'' : body@(first : _)) | first /= '\'', Just (c, '\'' : rest) <- scanLitChar body = Just (c, rest)
scanChar _ = Nothing

-- | A string literal at the front of the text.
scanString :: String -> Maybe (String, String)
scanString ('"' : body) = go [] body
  where
    go done ('"' : rest) = Just (reverse done, rest)
    go done ('\\' : '&' : rest) = go done rest
    go done ('\\' : c : gap) | isSpace c = case skipSpaces gap of
      '\\' : rest -> go done rest
      _ -> Nothing
    go done text = scanLitChar text >>= \(c, rest) -> go (c : done) rest
scanString _ = Nothing

-- | The text that a scanner consumes, and the rest. Scanners do not count, so it tries them on prefixes of doubling
-- length, until the scanner stops well short of the end of one.
scanned :: (String -> Maybe (a, String)) -> ReadS String
scanned scan text = case scan text of
  Nothing -> []
  Just _ -> go 16
  where
    go size =
      let prefix = take size text
       in case scan prefix of
            Just (_, rest) | length rest > 3 || length prefix < size -> [splitAt (length prefix - length rest) text]
            _ -> go (2 * size)

-- | Whether a character may continue a name.
isNameChar :: Char -> Bool
isNameChar c = isAlphaNum c || c == '_' || c == '\''

-- | Whether a character may be part of an operator.
isSymbolChar :: Char -> Bool
isSymbolChar c
  | isAscii c = elem c "!#$%&*+-./:<=>?@\\^|~"
  | otherwise = inCategories 11 12 c || inCategories 17 21 c

-- | The next lexeme after any white space, which is empty at the end of the text.
lex :: ReadS String
lex input = case skipSpaces input of
  [] -> [([], [])]
  text@(c : rest)
    | c == '\'' -> scanned scanChar text
    | c == '"' -> scanned scanString text
    | elem c ",;()[]{}`" -> [([c], rest)]
    | isSymbolChar c -> [span isSymbolChar text]
    | isAlpha c || c == '_' -> [span isNameChar text]
    | otherwise -> scanned scanNumeral text
