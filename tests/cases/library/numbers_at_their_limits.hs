{-# LANGUAGE ScopedTypeVariables #-}

-- Whole numbers of every width, ratios, floating point and complex numbers, at their limits.
import Control.Exception
import Data.Bits
import Data.Char
import Data.Complex
import Data.Fixed
import Data.Int
import Data.Ix
import Data.Ratio
import Data.Word
import Numeric
import Numeric.Natural

-- | Prints a value, or as much as there is of it and then its exception.
check :: Show a => a -> IO ()
check a = (mapM_ putChar (show a) `catch` \(e :: SomeException) -> putStr (" ! " ++ firstLine e)) >> putStrLn ""
  where
    firstLine = takeWhile (/= '\n') . show

bounded :: (Integral a, Bounded a, FiniteBits a, Show a, Read a, Ix a) => a -> IO ()
bounded zero = do
  let (low, high) = (minBound, maxBound `asTypeOf` zero)
      samples = [low, low + 1, -7, 0, 5, high]
  mapM_ check [succ high, pred low, toEnum (-1), toEnum 300, quot low (-1), mod low (-1), div high 0, shiftL 1 (-1)]
  check (fromEnum high)
  check ([high - 2 ..], [low + 4, low + 2 ..], [low, high ..], take 2 [high, high .. high], [high, low .. high])
  check [(divMod a b, quotRem a b, compare a b, gcd a b) | a <- samples, b <- [-3, 2]]
  check [(abs a, signum a, a * a, toInteger a, popCount a, countLeadingZeros a, countTrailingZeros a) | a <- samples]
  check [(shift a n, rotate a n, shiftR a (abs n), testBit a (abs n)) | a <- [-7, high - 1], n <- [0, 3, -3, 8, 63, 64]]
  check (read "-300" + zero, fromInteger (2 ^ 70 + 129) + zero, toIntegralSized high :: Maybe Int8,
    index (1, 9) (4 + zero))

floating :: (RealFloat a, Show a, Read a, Enum a) => a -> IO ()
floating zero = do
  let samples = [zero, -0, 0.1, 0.5, -1.5, 2.5, 1e7, 123456.789, 1e-40, 1e22, 3e38]
  check (samples, Just (-zero), 1 / zero, sqrt (-1 + zero))
  check [(truncate x, round x, floor x, ceiling x, properFraction x) | x <- samples]
  check [(decodeFloat x, exponent x, significand x, scaleFloat 3 x, isDenormalized x, toRational x) | x <- samples]
  check [floatToDigits base (abs x) | base <- [3, 10, 16], x <- samples]
  check [atan2 y x | y <- [zero, -0, 1, -1], x <- [0, -0, 1, -1]]
  check [f (0.3 + zero) | f <- [exp, log, sqrt, sin, cos, tan, asin, atan, sinh, tanh, asinh, atanh, (** 2.5), log1p,
    log1pexp]]
  check ([zero, 0.1 .. 1], [1.5 .. 4 + zero], [3, 2 .. zero], take 3 [0.1 + zero ..], fromEnum (2.9 + zero))
  check (map read ["1e400", " - 2.5E-1", "(0x10)", "1e-9999", "NaN", "-Infinity"] `asTypeOf` samples)
  check (1.1 ^ 10 + zero, 2 ^^ (-3) + zero, realToFrac (0.1 :: Float) + zero, fromIntegral (2 ^ 53 + 1 :: Int) + zero)

main :: IO ()
main = do
  bounded (0 :: Int)
  bounded (0 :: Int8)
  bounded (0 :: Word)
  bounded (0 :: Word32)
  floating (0 :: Double)
  floating (0 :: Float)
  check (byteSwap32 0x01020304, bitReverse8 3, byteSwap64 1, minBound :: Int16, maxBound :: Word16, maxBound :: Int64)
  let big = 3 ^ 100 :: Integer
  check [(divMod a b, quotRem a b) | a <- [big, -big, 7], b <- [-3, big `div` 5, -(2 ^ 70)]]
  check (big .&. (-big), shiftR (-big) 150, popCount (-big), complement big, testBit (-big) 999, lcm big 6, gcd 0 0)
  check (take 3 [big, big - 2 ..], [5, 3 .. 0 :: Integer], fromIntegral big :: Double, fromIntegral big :: Int)
  mapM_ check [2 ^ (-1), big `mod` 0, toInteger (2 - 3 :: Natural), toInteger (ord (chr (-1)))]
  mapM_ check [1 % 0, recip 0, 6 % (-4), approxRational (pi :: Double) 0.001, approxRational (-0.3 :: Double) 0.05,
    1.25]
  check ([1 % 2 .. 3 :: Rational], map round [1 % 2, 3 % 2, -5 % 2 :: Rational], floor (-1 % 3 :: Rational),
    Just (-1 % 2))
  forComplex [(+ 1), recip, signum, sqrt, exp, log, sin, cos, tan, tanh, asin, acos, atan, asinh, acosh, atanh, (** 2),
    expm1]
  check (magnitude (3e200 :+ 4e200 :: Complex Double), (1e-200 :+ 1) / (1e200 :+ 1e200 :: Complex Double),
    0 ** (2 :: Complex Float))
  mapM_ check [index (1, 2) (3 :: Integer), index ('a', 'b') 'c', index ((0, 0), (1, 1)) (0 :: Int, 2 :: Int)]
  check (range ((0, 'a', LT, False), (1 :: Int, 'a', EQ, False)), rangeSize ((1, 2), (0 :: Int, 1 :: Int)), [GT, EQ ..])
  mapM_ check [succ True, toEnum 2]
  check (mod' 5.5 (-2 :: Double), Just (-1 / 3 :: Centi), read "1.2059" * 2 :: Milli, showFixed True (2.5 :: Pico))
  where
    forComplex = mapM_ (\f -> check (map f [0.25 :+ (-0.4), (-2) :+ 3, (-4) :+ 0 :: Complex Double]))
