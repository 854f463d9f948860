-- | Haskell's lexemes as values.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToFixed, numberToRational, numberToRangedRational
  , lex, expect, hsLex, lexChar, isSymbolChar, readIntP, readOctP, readDecP, readHexP
  ) where

import Control.Monad (guard)
import Naira.Internal.Char (digitValue, isDigit, isHexDigit, isOctDigit)
import Naira.Internal.Lex hiding (lex, skipSpaces)
import Prelude hiding (lex)
import qualified Prelude
import Text.ParserCombinators.ReadP (ReadP, choice, count, get, look, munch1, skipSpaces, string)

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

-- | The whole part of a number without an exponent, and so many digits of its fraction.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed _ (MkNumber base digits) = Just (valueIn base digits, 0)
numberToFixed places (MkDecimal whole fraction Nothing) =
  Just (valueIn 10 whole, valueIn 10 (take (fromInteger places) (concat fraction ++ repeat 0)))
numberToFixed _ _ = Nothing

-- | 'numberToRational', but 0 far below a range of exponents and 'Nothing' far above it, without computing the power.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (lowest, highest) number@(MkDecimal whole fraction (Just power))
  | abs power > toInteger (maxBound :: Int) = Nothing
  | null significant || magnitude < toInteger lowest - 3 = Just 0
  | magnitude > toInteger highest + 3 = Nothing
  | otherwise = Just (numberToRational number)
  where
    significant = dropWhile (== 0) (whole ++ concat fraction)
    magnitude = toInteger (length significant - length (concat fraction)) + power
numberToRangedRational _ number = Just (numberToRational number)

valueIn :: Integer -> [Int] -> Integer
valueIn base = foldl (\n digit -> n * base + toInteger digit) 0

-- | The text of the next lexeme.
hsLex :: ReadP String
hsLex = skipSpaces *> look >>= \text -> choice [string source | (source, _) <- Prelude.lex text]

-- | One character of a literal, which may be an escape.
lexChar :: ReadP Char
lexChar = look >>= \text -> choice
  [ c <$ count (length source) get <* skipEmptyEscapes
  | (source, _) <- scanned scanLitChar text, Just (c, _) <- [scanLitChar source] ]
  where
    skipEmptyEscapes = look >>= \rest -> case rest of
      '\\' : '&' : _ -> get *> get *> skipEmptyEscapes
      _ -> pure ()

-- | A number without a sign in a base, given which characters are digits and their values.
readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base valid valueOf = foldl (\n c -> n * base + fromIntegral (valueOf c)) 0 <$> munch1 valid

-- | A number without a sign in base 8, 10 or 16.
readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = readIntP 8 isOctDigit digitValue
readDecP = readIntP 10 isDigit digitValue
readHexP = readIntP 16 isHexDigit digitValue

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
