-- | The digits of floating-point numbers, and their layout, for "Numeric" and "Text.Printf".
module Naira.Internal.Digits (Notation (..), floatToDigits, formatFloat) where

import Naira.Internal.Base (append)
import Naira.Internal.Float (RealFloat (..))
import Naira.Internal.Primitive (intToChar)

-- | The fewest digits in a base that identify a number which is not negative, and where the point goes:
-- @([d1, d2], e)@ stands for @0.d1d2 * base ^ e@.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | base == 10, Just digitsOf <- builtInDigits = digitsOf x
  | otherwise = (generate (scaled value) (scaled below) (scaled above), point)
  where
    -- A denormalised number has the spacing of the smallest exponent, whatever 'decodeFloat' says.
    (mantissa, power) = decodeFloat x
    leastPower = fst (floatRange x) - floatDigits x
    spacing = toRational (floatRadix x) ^^ max power leastPower
    atPowerOfRadix = power > leastPower && mantissa == floatRadix x ^ (floatDigits x - 1)

    -- Every number strictly within these distances of the value reads back as it.
    value = toRational x
    above = spacing / 2
    below = if atPowerOfRadix then above / toRational (floatRadix x) else above

    radix = toRational base
    digitsPerBit = logBase (fromInteger base) (fromInteger (floatRadix x)) :: Double
    estimate = floor (fromIntegral (power + floatDigits x - 1) * digitsPerBit)
    point = until (\e -> value + above <= radix ^^ e) (+ 1) (estimate - 1)
    scaled amount = amount / radix ^^ point * radix

    generate remaining low high
      | downFits && upFits = [if 2 * rest < 1 then digit else digit + 1]
      | downFits = [digit]
      | upFits = [digit + 1]
      | otherwise = digit : generate (rest * radix) (low * radix) (high * radix)
      where
        (digit, rest) = properFraction remaining
        downFits = rest < low
        upFits = rest + high > 1

-- | With an exponent, without one, or without one only from 0.1 up to 10^7.
data Notation = Scientific | Fixed | General

-- | Lays out a number, given whether to keep a point that no digit follows, and how many digits to put after it.
formatFloat :: RealFloat a => Notation -> Bool -> Maybe Int -> a -> String
formatFloat notation keepPoint precision x
  | isNaN x = "NaN"
  | otherwise = (if x < 0 || isNegativeZero x then ('-' :) else id) unsigned
  where
    unsigned
      | isInfinite x = "Infinity"
      | otherwise = layOut notation keepPoint (fmap (max 0) precision) (decimalDigits (abs x))
    decimalDigits = maybe (floatToDigits 10) id builtInDigits

layOut :: Notation -> Bool -> Maybe Int -> ([Int], Int) -> String
layOut notation keepPoint precision number@(digits, point) = case notation of
  General -> layOut (if point < 0 || point > 7 then Scientific else Fixed) keepPoint precision number
  Scientific ->
    let (rounded, point') = maybe number (\places -> roundTo (places + 1) number) precision
     in append (positional False precision rounded 1) ('e' : show (if head digits == 0 then 0 else point' - 1))
  Fixed ->
    uncurry (positional keepPoint precision) (maybe number (\places -> roundTo (point + places) number) precision)

-- Writes digits with the point at a place among or beyond them, and zeros wherever they do not reach.
positional :: Bool -> Maybe Int -> [Int] -> Int -> String
positional keepPoint precision digits point =
  if point > 0 then emit point digits fraction else '0' : fraction
  where
    places = maybe (max 1 (length digits - point)) id precision
    leadingZeros = min places (max 0 (negate point))
    fraction
      | places == 0 && not keepPoint = []
      | otherwise = '.' : emit leadingZeros [] (emit (places - leadingZeros) (drop point digits) [])
    emit :: Int -> [Int] -> ShowS
    emit count ds rest
      | count <= 0 = rest
      | d : later <- ds = intToChar (fromEnum '0' + d) : emit (count - 1) later rest
      | otherwise = '0' : emit (count - 1) [] rest

-- Keeps that many digits, with a tie going to the even neighbour. Trailing zeros may be left out.
roundTo :: Int -> ([Int], Int) -> ([Int], Int)
roundTo count (digits, point)
  | count < 0 = ([], point)
  | otherwise = case go count True digits of
      (True, _) -> ([1], point + 1)
      (False, kept) -> (kept, point)
  where
    go :: Int -> Bool -> [Int] -> (Bool, [Int])
    go _ _ [] = (False, [])
    go 0 lastIsEven (d : later) = (d > 5 || (d == 5 && not (lastIsEven && null later)), [])
    go n _ (d : later) = case go (n - 1) (even d) later of
      (False, kept) -> (False, d : kept)
      (True, _) -> if d == 9 then (True, []) else (False, [d + 1])
