-- Every operation on Integer and Rational, for numbers of so many decimal digits. It prints each operation's name and a
-- checksum of its result, and for `time`, the microseconds of processor time that it takes.
--
--   bignums check|time DIGITS [OPERATION...]
module Main (main) where

import Control.Exception (evaluate)
import Control.Monad (forM_, when)
import Data.Bits
import Data.IORef (newIORef, readIORef)
import Data.List (foldl')
import Data.Ratio (denominator, numerator, (%))
import Numeric (readHex, showHex)
import System.CPUTime (getCPUTime)
import System.Environment (getArgs)
import Text.Printf (printf)

data Operands = Operands
  { digits :: Int
  , a, b :: Integer -- of that many digits
  , double, short :: Integer -- of twice as many, and of a tenth
  , p, q :: Rational -- with that many above and below the line
  , decimal, hexadecimal :: String
  }

operands :: Int -> Operands
operands n = Operands n x y (x * y + z) z (x % y) ((y + 2) % (x + 4)) (show x) (replicate n 'c')
  where
    sized base count = base ^ (ceiling (fromIntegral count / logBase 10 (fromInteger base :: Double)) :: Int) + 12345
    (x, y, z) = (sized 7 n, sized 3 n, sized 11 (n `div` 10))

operations :: [(String, Operands -> Integer)]
operations =
  [ ("add", \o -> a o + b o)
  , ("subtract", \o -> a o - b o)
  , ("negate", negate . a)
  , ("multiply", \o -> a o * b o)
  , ("square", \o -> a o * a o)
  , ("multiply-short", \o -> a o * short o)
  , ("multiply-word", \o -> a o * 1000003)
  , ("quot", \o -> double o `quot` a o)
  , ("mod", \o -> negate (double o) `mod` a o)
  , ("divMod-short", \o -> uncurry (+) (a o `divMod` short o))
  , ("quot-long", \o -> (a o `shiftL` (digits o `div` 3)) `quot` b o)
  , ("quot-word", \o -> a o `quot` 1000003)
  , ("rem-word", \o -> a o `rem` 1000003)
  , ("even", \o -> if even (a o) then 0 else 1)
  , ("gcd", \o -> gcd (a o) (b o))
  , ("gcd-short", \o -> gcd (a o) (short o))
  , ("lcm", \o -> lcm (a o) (b o))
  , ("power", \o -> 7 ^ digits o)
  , ("power-of-ten", \o -> 10 ^ digits o)
  , ("power-of-two", \o -> 2 ^ (3 * digits o))
  , ("cube", \o -> a o ^ (3 :: Int))
  , ("factorial", \o -> productOf 1 (toInteger (digits o `div` 5)))
  , ("show", \o -> size (show (a o)))
  , ("showHex", quadratic (\o -> size (showHex (a o) "")))
  , ("shiftL", \o -> a o `shiftL` 1001)
  , ("shiftR", \o -> a o `shiftR` 101)
  , ("and", \o -> a o .&. b o)
  , ("and-mask", \o -> double o .&. (bit 200 - 1))
  , ("or", \o -> a o .|. b o)
  , ("xor", \o -> a o `xor` b o)
  , ("xor-negative", \o -> negate (a o) `xor` b o)
  , ("complement", complement . a)
  , ("setBit", \o -> a o `setBit` digits o)
  , ("clearBit", \o -> a o `clearBit` digits o)
  , ("popCount", toInteger . popCount . a)
  , ("toDouble", \o -> if fromInteger (a o) > (1e200 :: Double) then 1 else 0)
  , ("ratio-add", \o -> parts (p o + q o))
  , ("ratio-multiply", \o -> parts (p o * q o))
  , ("ratio-compare", \o -> if p o < q o then 1 else 0)
  , ("ratio-power", \o -> parts (p o ^ (3 :: Int)))
  , ("ratio-round", \o -> round (p o))
  , ("ratio-toDouble", \o -> truncate (fromRational (p o) * 1e15 :: Double))
  -- These come last, since their texts then stay in the heap.
  , ("read", read . decimal)
  , ("read-hex", \o -> read ("0x" ++ hexadecimal o))
  , ("readHex", quadratic (fst . head . readHex . hexadecimal))
  ]
  where
    size = toInteger . foldl' (\total c -> total + fromEnum c) 0
    -- GHC too would take a minute at a million digits.
    quadratic operation o = if digits o > 100000 then 0 else operation o
    parts ratio = numerator ratio + denominator ratio

-- The product of a range, by halves.
productOf :: Integer -> Integer -> Integer
productOf low high
  | high - low < 2 = product [low .. high]
  | otherwise = let middle = (low + high) `div` 2 in productOf low middle * productOf (middle + 1) high

-- The microseconds that the action takes, from as many runs as fill a twentieth of a second.
time :: IO a -> IO Double
time action = go 1
  where
    go :: Int -> IO Double
    go runs = do
      start <- getCPUTime
      forM_ [1 .. runs] (const action)
      spent <- (\end -> fromInteger (end - start) / 1e6) <$> getCPUTime
      if spent < 50000 then go (4 * runs) else pure (spent / fromIntegral runs)

main :: IO ()
main = do
  mode : count : chosen <- getArgs
  -- Reading the operands anew for each run keeps a compiler from sharing the result.
  cell <- newIORef (operands (read count))
  forM_ operations $ \(name, operation) -> when (null chosen || name `elem` chosen) $ do
    let once = readIORef cell >>= evaluate . operation
    result <- once
    printf "%s %d" name (result `mod` 1000003)
    when (mode == "time") (time once >>= printf " %.4f")
    putStrLn ""
