-- | Haskell's lexemes as values.
module Text.Read.Lex (Lexeme (..), Number, numberToInteger, numberToRational, lex, expect, hsLex, isSymbolChar) where

import Control.Monad (guard)
import Naira.Internal.Char (digitValue)
import Naira.Internal.Lex hiding (lex, skipSpaces)
import Prelude hiding (lex)
import qualified Prelude
import Text.ParserCombinators.ReadP (ReadP, choice, look, skipSpaces, string)

-- | Reserved operators count as punctuation.
data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

-- | A number as it is written: whole, or with the digits of a fraction and an exponent.
data Number = MkNumber Integer [Int] | MkDecimal [Int] (Maybe [Int]) (Maybe Integer) deriving (Eq, Show)

-- | The value of a number that has no fraction and no exponent.
numberToInteger :: Number -> Maybe Integer
numberToInteger (MkNumber base digits) = Just (valueIn base digits)
numberToInteger (MkDecimal whole Nothing Nothing) = Just (valueIn 10 whole)
numberToInteger _ = Nothing

-- | The value of any number.
numberToRational :: Number -> Rational
numberToRational (MkNumber base digits) = fromInteger (valueIn base digits)
numberToRational (MkDecimal whole fraction power) =
  fromInteger (valueIn 10 (whole ++ concat fraction)) * 10 ^^ (sum power - toInteger (length (concat fraction)))

valueIn :: Integer -> [Int] -> Integer
valueIn base = foldl (\n digit -> n * base + toInteger digit) 0

-- | The text of the next lexeme.
hsLex :: ReadP String
hsLex = skipSpaces *> look >>= \text -> choice [string source | (source, _) <- Prelude.lex text]

-- | The next lexeme.
lex :: ReadP Lexeme
lex = classify <$> hsLex

-- | The given lexeme.
expect :: Lexeme -> ReadP ()
expect wanted = lex >>= guard . (== wanted)

classify :: String -> Lexeme
classify [] = EOF
classify source@(first : _)
  | Just (c, _) <- scanChar source = Char c
  | Just (text, _) <- scanString source = String text
  | Just (numeral, _) <- scanNumeral source = Number (toNumber numeral)
  | isNameChar first = Ident source
  | isSymbolChar first && source `notElem` words ".. : :: = \\ | <- -> @ ~ =>" = Symbol source
  | otherwise = Punc source

toNumber :: Numeral -> Number
toNumber (Whole 10 digits) = MkDecimal (map digitValue digits) Nothing Nothing
toNumber (Whole base digits) = MkNumber (toInteger base) (map digitValue digits)
toNumber (Decimal whole fraction power) =
  MkDecimal (map digitValue whole) (present fraction (map digitValue fraction)) (present power scale)
  where
    scale = read (dropWhile (== '+') power)
    present :: String -> a -> Maybe a
    present text meaning = if null text then Nothing else Just meaning
