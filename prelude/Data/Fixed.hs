-- | Numbers with a fixed count of decimal places, and whole division of any real numbers.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Data.Ratio ((%))
import Naira.Internal.Lex (Numeral (..), scanNumeral)
import Numeric (readFloat, readSigned)

-- | 'div' for any real numbers.
div' :: (Real a, Integral b) => a -> a -> b
div' a b = floor (toRational a / toRational b)

-- | 'mod' for any real numbers.
mod' :: Real a => a -> a -> a
mod' a b = a - fromInteger (div' a b) * b

-- | 'divMod' for any real numbers.
divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' a b = let q = div' a b in (q, a - fromIntegral q * b)

-- | A whole number of steps. Every operation rounds down to one.
newtype Fixed a = MkFixed Integer deriving (Eq, Ord)

-- | Types that name a number of steps in a unit.
class HasResolution a where
  resolution :: p a -> Integer

instance Enum (Fixed a) where
  succ (MkFixed n) = MkFixed (n + 1)
  pred (MkFixed n) = MkFixed (n - 1)
  toEnum = MkFixed . toEnum
  fromEnum (MkFixed n) = fromEnum n
  enumFrom (MkFixed a) = map MkFixed [a ..]
  enumFromThen (MkFixed a) (MkFixed b) = map MkFixed [a, b ..]
  enumFromTo (MkFixed a) (MkFixed z) = map MkFixed [a .. z]
  enumFromThenTo (MkFixed a) (MkFixed b) (MkFixed z) = map MkFixed [a, b .. z]

instance HasResolution a => Num (Fixed a) where
  MkFixed a + MkFixed b = MkFixed (a + b)
  MkFixed a - MkFixed b = MkFixed (a - b)
  x@(MkFixed a) * MkFixed b = MkFixed (div (a * b) (resolution x))
  abs (MkFixed n) = MkFixed (abs n)
  signum (MkFixed n) = fromInteger (signum n)
  fromInteger n = MkFixed (n * resolution (MkFixed 0 :: Fixed a))

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed n) = n % resolution x

instance HasResolution a => Fractional (Fixed a) where
  x@(MkFixed a) / MkFixed b = MkFixed (div (a * resolution x) b)
  fromRational r = MkFixed (floor (r * fromInteger (resolution (MkFixed 0 :: Fixed a))))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = let whole = truncate (toRational x) in (fromInteger whole, x - fromInteger whole)

instance HasResolution a => Show (Fixed a) where
  showsPrec context x = showParen (context > 6 && x < 0) (showString (showFixed False x))

-- Digits beyond the resolution are dropped before the sign is applied, and there is no exponent.
instance HasResolution a => Read (Fixed a) where
  readsPrec _ = readSigned $ \lexeme -> case scanNumeral lexeme of
    Just (Decimal _ _ (_ : _), _) -> []
    _ -> [(fromRational r, rest) | (r, rest) <- readFloat lexeme]

-- | Shows a number, without its trailing zeros if the condition holds.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trim x@(MkFixed n)
  | n < 0 = '-' : showFixed trim (negate x)
  | otherwise = show whole ++ if null fraction then "" else '.' : fraction
  where
    steps = resolution x
    (whole, part) = divMod n steps
    scale = until (>= steps) (* 10) 1
    -- Rounding up makes the text read back as the same number. The leading 1 keeps the zeros after it.
    digits = drop 1 (show (scale + div (part * scale + steps - 1) steps))
    fraction = if trim then dropWhileEnd (== '0') digits else digits

-- | Steps of 1.
data E0

instance HasResolution E0 where resolution _ = 1

-- | Numbers with no decimal places.
type Uni = Fixed E0

-- | Steps of 10^-1.
data E1

instance HasResolution E1 where resolution _ = 10

-- | Numbers with one decimal place.
type Deci = Fixed E1

-- | Steps of 10^-2.
data E2

instance HasResolution E2 where resolution _ = 100

-- | Numbers with 2 decimal places.
type Centi = Fixed E2

-- | Steps of 10^-3.
data E3

instance HasResolution E3 where resolution _ = 1000

-- | Numbers with 3 decimal places.
type Milli = Fixed E3

-- | Steps of 10^-6.
data E6

instance HasResolution E6 where resolution _ = 1000000

-- | Numbers with 6 decimal places.
type Micro = Fixed E6

-- | Steps of 10^-9.
data E9

instance HasResolution E9 where resolution _ = 1000000000

-- | Numbers with 9 decimal places.
type Nano = Fixed E9

-- | Steps of 10^-12.
data E12

instance HasResolution E12 where resolution _ = 1000000000000

-- | Numbers with 12 decimal places.
type Pico = Fixed E12
