-- | Showing and reading numbers in chosen bases and formats.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Data.Char (digitToInt, intToDigit, isDigit, isHexDigit, isOctDigit)
import Data.List (dropWhileEnd, foldl')
import Naira.Internal.Digits
import Naira.Internal.Float (Floating (..))
import Naira.Internal.Lex (numeralValue, scanNumeral, skipSpaces)

-- | Shows a number at a precedence, given how to show one that is not negative.
showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned context x
  | x < 0 = showParen (context > 6) (showChar '-' . unsigned (negate x))
  | otherwise = unsigned x

-- | Shows a number that is not negative in a base, given the character for each digit.
showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit number rest
  | base <= 1 = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | number < 0 = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to negative number " ++ show number)
  | otherwise = go number rest
  where
    go n done = case quotRem n base of
      (higher, lowest) -> let !c = digit (fromIntegral lowest) in if higher == 0 then c : done else go higher (c : done)

-- | Shows a number that is not negative in base 10.
showInt :: Integral a => a -> ShowS
showInt n rest
  | n < 0 = errorWithoutStackTrace "Numeric.showInt: can't show negative numbers"
  | otherwise = shows (toInteger n) rest

-- | Shows a number that is not negative in base 16, or in base 8.
showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex n = showIntAtBase 16 intToDigit n
showOct n = showIntAtBase 8 intToDigit n

-- | Shows a number with an exponent, without one, or as suits its size, with a given number of digits after the point
-- or else as many as it needs. The @Alt@ forms keep a point that no digit follows.
showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat precision x = showString (formatFloat Scientific False precision x)
showFFloat precision x = showString (formatFloat Fixed False precision x)
showGFloat precision x = showString (formatFloat General False precision x)
showFFloatAlt precision x = showString (formatFloat Fixed True precision x)
showGFloatAlt precision x = showString (formatFloat General True precision x)

-- | 'shows' for any floating-point type.
showFloat :: RealFloat a => a -> ShowS
showFloat = showGFloat Nothing

-- | Shows a number in base 16, with a binary exponent.
showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | x == 0 = showString "0x0p+0"
  | otherwise =
      showString "0x1" . showString (if null fraction then "" else '.' : fraction) . showChar 'p' . shows (power - 1)
  where
    (bits, power) = floatToDigits 2 x
    fraction = dropWhileEnd (== '0') (nibbles (drop 1 bits))
    nibbles [] = []
    nibbles bs = intToDigit (foldl' (\n b -> 2 * n + b) 0 (take 4 (bs ++ repeat 0))) : nibbles (drop 4 bs)

-- | Reads a number with any sign and parentheses, given how to read one lexeme without a sign.
readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned =
  readParen False (\text -> whole text ++ [(negate x, rest) | ("-", next) <- lex text, (x, rest) <- whole next])
  where
    whole text = [(x, rest) | (lexeme, rest) <- lex text, (x, "") <- unsigned lexeme]

-- | Reads a number without a sign in a base, given which characters are digits and their values.
readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base valid valueOf text =
  [(foldl' (\n c -> n * base + fromIntegral (valueOf c)) 0 digits, rest) | (digits@(_ : _), rest) <- [span valid text]]

-- | Reads a number without a sign in base 10, 8 or 16.
readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt
readOct = readInt 8 isOctDigit digitToInt
readHex = readInt 16 isHexDigit digitToInt

-- | Reads a number without a sign, with any fraction and exponent.
readFloat :: RealFrac a => ReadS a
readFloat text =
  [ (fromRational (fromInteger digits * 10 ^^ power), rest)
  | Just (numeral, rest) <- [scanNumeral (skipSpaces text)], let (digits, power) = numeralValue numeral ]

-- | Reads one or more decimal digits.
lexDigits :: ReadS String
lexDigits text = [found | found@(_ : _, _) <- [span isDigit text]]

-- | The floating-point number nearest to a fraction.
fromRat :: RealFloat a => Rational -> a
fromRat = fromRational
