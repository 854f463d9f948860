-- | Numbers at the front of a text.
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Char (digitToInt, isDigit, isHexDigit)
import Data.Text (Text)
import qualified Data.Text as T
import Naira.Internal.Primitive (decimalToDouble)

-- | Gives a complaint, or a value and the rest.
type Reader a = Text -> Either String (a, Text)

digits :: Num a => a -> (Char -> Bool) -> String -> Reader a
digits base valid what text = case T.span valid text of
  (found, rest) | T.null found -> Left ("input does not start with a " ++ what)
                | otherwise ->
                    let !n = T.foldl' (\m c -> m * base + fromIntegral (digitToInt c)) 0 found in Right (n, rest)
{-# INLINE digits #-}

-- | A number without a sign: in decimal, or in hexadecimal after any @0x@.
decimal, hexadecimal :: Integral a => Reader a
decimal = digits 10 isDigit "digit"
hexadecimal text = digits 16 isHexDigit "hexadecimal digit"
  (if T.unpack (T.take 2 text) `elem` ["0x", "0X"] then T.drop 2 text else text)

-- | Allows a sign in front.
signed :: Num a => Reader a -> Reader a
signed unsigned text = case T.uncons text of
  Just ('-', rest) -> fmap (\(n, later) -> (negate n, later)) (unsigned rest)
  Just ('+', rest) -> unsigned rest
  _ -> unsigned text
{-# INLINE signed #-}

-- | A number with any sign, fraction and exponent.
rational :: Fractional a => Reader a
rational = scientific (\n power -> fromRational (fromInteger n * 10 ^^ power))

-- | The 'Double' nearest to such a number.
double :: Reader Double
double = scientific (\n -> decimalToDouble n . fromInteger . max (-1000000000) . min 1000000000)

scientific :: Num a => (Integer -> Integer -> a) -> Reader a
scientific scaled = signed $ \text -> do
  (whole, afterWhole) <- decimal text
  let (fraction, afterFraction) = after "." decimal afterWhole
      places = maybe 0 (T.length . T.takeWhile isDigit) (T.stripPrefix (T.singleton '.') afterWhole)
      (power, rest) = after "eE" (signed decimal) afterFraction
  return (scaled (whole * 10 ^ places + fraction) (power - toInteger places), rest)
  where
    after :: String -> Reader Integer -> Text -> (Integer, Text)
    after marks number text = case T.uncons text of
      Just (c, rest) | c `elem` marks, Right found <- number rest -> found
      _ -> (0, text)
