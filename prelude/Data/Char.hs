-- | Unicode characters.
module Data.Char
  ( Char, ord, chr
    -- * Classes
  , isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, GeneralCategory (..), generalCategory
    -- * Conversions
  , toUpper, toLower, toTitle, digitToInt, intToDigit, showLitChar, lexLitChar, readLitChar
  ) where

import Naira.Internal.Char
import Naira.Internal.Enum (chr, ord)
import Naira.Internal.Ix (Ix)
import Naira.Internal.Lex (scanLitChar, scanned)
import Naira.Internal.Primitive (charCategory, charToLower, charToTitle, charToUpper, intToChar)
import Naira.Internal.Show (showLitChar)
import Naira.Internal.Types (fromTag)

-- | Unicode's general categories.
data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

-- | The category of a character.
generalCategory :: Char -> GeneralCategory
generalCategory c = fromTag (charCategory c)

between :: GeneralCategory -> GeneralCategory -> Char -> Bool
between low high c = inCategories (fromEnum low) (fromEnum high) c
{-# INLINE between #-}

-- | The classes that are groups of categories.
isControl, isPrint, isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator :: Char -> Bool
isControl c = between Control Control c
isPrint c = between UppercaseLetter Space c
isLetter c = isAlpha c
isMark c = between NonSpacingMark EnclosingMark c
isNumber c = between DecimalNumber OtherNumber c
isPunctuation c = between ConnectorPunctuation OtherPunctuation c
isSymbol c = between MathSymbol OtherSymbol c
isSeparator c = between Space ParagraphSeparator c

-- | The first 256 characters.
isLatin1 :: Char -> Bool
isLatin1 c = c <= '\xFF'

-- | The same letter in another case, where that is one character.
toUpper, toLower, toTitle :: Char -> Char
toUpper c
  | isAsciiLower c = intToChar (ord c - 32)
  | otherwise = if isAscii c then c else charToUpper c
toLower c
  | isAsciiUpper c = intToChar (ord c + 32)
  | otherwise = if isAscii c then c else charToLower c
toTitle c = charToTitle c

-- | The value of a hexadecimal digit.
digitToInt :: Char -> Int
digitToInt c = let n = digitValue c in if n < 16 then n else notDigit "digitToInt" (show c)

-- | The lower-case hexadecimal digit with a value.
intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n < 10 = intToChar (ord '0' + n)
  | n >= 10 && n < 16 = intToChar (ord 'a' + n - 10)
  | otherwise = notDigit "intToDigit" (show n)

notDigit :: String -> String -> a
notDigit function argument = errorWithoutStackTrace ("Char." ++ function ++ ": not a digit " ++ argument)
{-# NOINLINE notDigit #-}

-- | Reads one character of a literal, which may be an escape.
readLitChar :: ReadS Char
readLitChar text = [(c, skipEmpty rest) | Just (c, rest) <- [scanLitChar text]]

-- | The text of one character of a literal.
lexLitChar :: ReadS String
lexLitChar text = [(source, skipEmpty rest) | (source, rest) <- scanned scanLitChar text]

skipEmpty :: String -> String
skipEmpty ('\\' : '&' : rest) = skipEmpty rest
skipEmpty rest = rest
