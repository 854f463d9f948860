{-# LANGUAGE FunctionalDependencies #-}

-- | Formatted output in the manner of C. A field is @%@, flags from @-+ 0#@, a width, a precision after a point, any
-- size modifier, and one of @cdioxXbufFgGeEsv@. A width or precision of @*@ takes the next argument.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType
    -- * Formats for other types
  , PrintfArg (..), FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , ModifierParser, FormatParse (..), IsChar (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char (intToDigit, isDigit, ord, toUpper)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import Naira.Internal.Base (append)
import Naira.Internal.Digits (Notation (..), formatFloat)
import Numeric (showIntAtBase)
import Numeric.Natural (Natural)
import System.IO (Handle, hPutStr)

-- | Formats any number of arguments, as a string or on standard output.
printf :: PrintfType r => String -> r
printf template = collect template []

-- | 'printf' to a handle.
hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle template = collectFor handle template []

data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument a = Argument (parseFormat a) (formatArg a)

-- | What 'printf' can return. The arguments so far are held last first.
class PrintfType r where
  collect :: String -> [Argument] -> r

-- | What 'hPrintf' can return.
class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

-- @Unit () a@ makes @a@ be @()@, so that the result of an action need not be known to choose its instance.
class Unit given a | given -> a where
  unit :: given -> a

instance Unit () () where
  unit = id

instance IsChar c => PrintfType [c] where
  collect template arguments = map fromChar (render template (reverse arguments))

instance Unit () a => PrintfType (IO a) where
  collect template arguments = unit <$> putStr (render template (reverse arguments))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect template arguments = \a -> collect template (argument a : arguments)

instance Unit () a => HPrintfType (IO a) where
  collectFor handle template arguments = unit <$> hPutStr handle (render template (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle template arguments = \a -> collectFor handle template (argument a : arguments)

-- | The elements of strings.
class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

-- | How to fill a field's width, other than with spaces on the left.
data FormatAdjustment = LeftAdjust | ZeroPad

-- | What to put before a number that is not negative.
data FormatSign = SignPlus | SignSpace

-- | One field of a template.
data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

-- | The end of a field, and the template after it.
data FormatParse = FormatParse { fpModifiers :: String, fpChar :: Char, fpRest :: String }

-- | A value that is ready to be formatted.
type FieldFormatter = FieldFormat -> ShowS

-- | Reads the end of a field.
type ModifierParser = String -> FormatParse

-- | Types that can be formatted. An instance defines 'formatArg'.
class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = withModifiers ""

withModifiers :: String -> ModifierParser
withModifiers modifiers (c : rest) = FormatParse modifiers c rest
withModifiers _ [] = errorShortFormat

sizeModifiers :: ModifierParser
sizeModifiers (a : b : rest) | a == b && (a == 'h' || a == 'l') = withModifiers [a, b] rest
sizeModifiers (a : rest) | a == 'h' || a == 'l' || a == 'L' = withModifiers [a] rest
sizeModifiers rest = withModifiers "" rest

render :: String -> [Argument] -> String
render [] arguments = if null arguments then [] else errorShortFormat
render ('%' : '%' : template) arguments = '%' : render template arguments
render ('%' : _) [] = errorMissingArgument
render ('%' : template) arguments = flags (FieldFormat Nothing Nothing Nothing Nothing False "" 'v') template arguments
render (c : template) arguments = c : render template arguments

-- Each part of a field has a function, which adds to the format and goes on to the next part.
flags, width, precision, conversion :: FieldFormat -> String -> [Argument] -> String
flags format template arguments = case template of
  '-' : rest -> flags format { fmtAdjust = Just LeftAdjust } rest arguments
  '0' : rest -> flags format { fmtAdjust = Just (maybe ZeroPad id (fmtAdjust format)) } rest arguments
  '+' : rest -> flags format { fmtSign = Just SignPlus } rest arguments
  ' ' : rest -> flags format { fmtSign = Just (maybe SignSpace id (fmtSign format)) } rest arguments
  '#' : rest -> flags format { fmtAlternate = True } rest arguments
  _ -> width format template arguments
width format template@(c : _) arguments | isDigit c || c == '*' = case amount template arguments of
  (n, rest, others) ->
    let adjust = if n < 0 then Just LeftAdjust else fmtAdjust format
     in precision format { fmtWidth = Just (abs n), fmtAdjust = adjust } rest others
width format template arguments = precision format template arguments
precision format ('.' : template) arguments = case amount template arguments of
  (n, rest, others) -> conversion format { fmtPrecision = if n < 0 then Nothing else Just n } rest others
precision format template arguments = conversion format template arguments
conversion _ _ [] = errorMissingArgument
conversion format template (Argument parse formatter : others) = case parse template of
  FormatParse modifiers c rest -> formatter format { fmtModifiers = modifiers, fmtChar = c } (render rest others)

-- A number in the template, or from the next argument.
amount :: String -> [Argument] -> (Int, String, [Argument])
amount ('*' : _) [] = errorMissingArgument
amount ('*' : rest) (Argument _ formatter : others) =
  case formatter (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "" of
    '-' : digits -> (negate (fst (decimal 0 digits)), rest, others)
    digits -> (fst (decimal 0 digits), rest, others)
amount template arguments = case decimal 0 template of (n, rest) -> (n, rest, arguments)

decimal :: Int -> String -> (Int, String)
decimal !n (c : rest) | isDigit c = decimal (10 * n + ord c - ord '0') rest
decimal n rest = (n, rest)

-- | Replaces the conversion @v@ by the type's own.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt own format = if fmtChar format == 'v' then format { fmtChar = own } else format

-- Fills the width of a field that has a prefix and a body. Zeros go between the two.
pad :: FieldFormat -> String -> String -> ShowS
pad format prefix body rest = case fmtAdjust format of
  Just LeftAdjust -> append prefix (append body (fill missing ' ' rest))
  Just ZeroPad -> append prefix (fill missing '0' (append body rest))
  Nothing -> fill missing ' ' (append prefix (append body rest))
  where
    missing = maybe 0 (subtract (length (append prefix body))) (fmtWidth format)

fill :: Int -> Char -> ShowS
fill count c rest = if count > 0 then c : fill (count - 1) c rest else rest

padSigned :: FieldFormat -> String -> ShowS
padSigned format ('-' : body) = pad format "-" body
padSigned format body = case fmtSign format of
  Just SignPlus -> pad format "+" body
  Just SignSpace -> pad format " " body
  Nothing -> pad format "" body

-- | The formats of strings.
formatString :: IsChar a => [a] -> FieldFormatter
formatString text format = case fmtChar (vFmt 's' format) of
  's' -> pad format "" (map toChar (maybe text (`take` text) (fmtPrecision format)))
  other -> errorBadFormat other

-- | The formats of characters.
formatChar :: Char -> FieldFormatter
formatChar c format = formatWhole (Just 0) (toInteger (ord c)) (vFmt 'c' format)

-- | The formats of bounded whole numbers.
formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWhole (Just (toInteger (minBound `asTypeOf` n))) (toInteger n)

-- | The formats of unbounded whole numbers, which if negative have no unsigned form.
formatInteger :: Integer -> FieldFormatter
formatInteger = formatWhole Nothing

formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole typeMinimum n format = case fmtChar (vFmt 'd' format) of
  c | c == 'd' || c == 'i' -> padSigned numeric ((if n < 0 then ('-' :) else id) (inBase 10 (abs n)))
  'u' -> unsigned 10 "" id
  'o' -> unsigned 8 "0" id
  'x' -> unsigned 16 "0x" id
  'X' -> unsigned 16 "0X" (map toUpper)
  'b' -> unsigned 2 "0b" id
  'c' | n >= 0 && n <= 0x10FFFF, Nothing <- fmtPrecision format, null (fmtModifiers format) ->
          pad format "" [toEnum (fromInteger n)]
      | otherwise -> perror "illegal char conversion"
  other -> errorBadFormat other
  where
    -- A precision says how many zeros there are, so the flag no longer does.
    numeric = case (fmtPrecision format, fmtAdjust format) of
      (Just _, Just ZeroPad) -> format { fmtAdjust = Nothing }
      _ -> format
    inBase :: Integer -> Integer -> String
    inBase base m = case fmtPrecision format of
      Nothing -> digits
      Just least -> if least == 0 && m == 0 then "" else fill (least - length digits) '0' digits
      where
        digits = if base == 10 then show m else showIntAtBase base intToDigit m ""
    unsigned base mark style = pad numeric (if fmtAlternate format && needsMark then mark else "") digits
      where
        digits = style (inBase base (if n >= 0 then n else wrapped))
        needsMark = n /= 0 && not (base == 8 && take 1 digits == "0")
    wrapped = if n + modulus < 0 then errorBadArgument else n + modulus
    modulus = case fmtModifiers format of
      "" -> maybe errorBadArgument (* (-2)) typeMinimum
      "hh" -> 0x100
      "h" -> 0x10000
      "l" -> 0x100000000
      _ -> 0x10000000000000000

-- | The formats of floating-point numbers.
formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = padSigned format (if c < 'a' then map toUpper text else text)
  where
    c = fmtChar (vFmt 'g' format)
    text = formatFloat notation (fmtAlternate format) (fmtPrecision format) x
    notation = case toUpper c of
      'E' -> Scientific
      'F' -> Fixed
      'G' -> General
      _ -> errorBadFormat c

-- | Fails with a message about formatting.
perror :: String -> a
perror message = errorWithoutStackTrace (append "printf: " message)

-- | The failure of a conversion that does not suit the argument.
errorBadFormat :: Char -> a
errorBadFormat c = perror (append "bad formatting char " (show c))

-- | The failures of too many arguments, too few, and one that cannot be shown.
errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

instance IsChar a => PrintfArg [a] where
  formatArg = formatString

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat _ = sizeModifiers

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat _ = sizeModifiers

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger
  parseFormat _ = sizeModifiers

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat _ = sizeModifiers

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat _ = sizeModifiers

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat _ = sizeModifiers

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat _ = sizeModifiers

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat _ = sizeModifiers

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat _ = sizeModifiers

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat _ = sizeModifiers

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat _ = sizeModifiers

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat _ = sizeModifiers

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat _ = sizeModifiers
