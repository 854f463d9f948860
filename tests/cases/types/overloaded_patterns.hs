{-# LANGUAGE NoMonomorphismRestriction, RankNTypes, ExistentialQuantification, ScopedTypeVariables #-}
{-# LANGUAGE BangPatterns, NPlusKPatterns #-}
-- Patterns that take dictionaries, or pass them on.
module Main (main) where

(quotient, remainder) = 17 `divMod` 5
first : ~(second : _) = iterate (/ 2) 1
(evens, odds) = (0 : map (+ 1) odds, map (+ 1) evens)

low :: Num a => a
high :: Int
(low, high) = (0, 99)

-- A pattern binding and a function in one group.
(start, next) = (1, \n -> step n + start)
step n = if n > 100 then n else next (n * 2)

newtype Codec = Codec (forall a. (Read a, Show a) => (a -> String, String -> a))
data Table = Table {unit :: forall a. Num a => a, rows :: forall a. Num a => [a], title :: Maybe String}
data Wrapped = forall a. Integral a => Wrapped a (forall b. Num b => Maybe b)

again :: Codec -> Int -> Int
again (Codec (encode, decode)) n = decode (encode n ++ "0")

lazily :: Codec -> Bool -> String
lazily (Codec ~(encode, _)) wanted = if wanted then encode 'x' else "unused"

describe :: Table -> String
describe Table {title = Just name, unit = 0} = name
describe Table {rows = all@(x : _), unit = 1} = show (x / 2, sum all :: Int)
describe Table {rows = ~(xs :: [Float])} = show xs

unwrap :: Wrapped -> Integer
unwrap (Wrapped x (Just y)) = toInteger (x + y)
unwrap _ = 0

data Term = Number Integer | Minus Term deriving (Eq, Show)
instance Num Term where
  fromInteger = Number
  negate = Minus
instance Fractional Term where
  fromRational = Number . truncate

sign :: Term -> String
sign (-1) = "minus one"
sign (-2.5) = "minus two"
sign term = show term

factorial 0 = 1
factorial (n + 1) = (n + 1) * factorial n

halve :: Int -> Int
halve k = case k of
  n + 2 -> 1 + halve n
  _ -> 0

main :: IO ()
main = do
  print (quotient :: Int, quotient * 2 ^ 64 :: Integer, remainder :: Word)
  print (first :: Double, second :: Rational, evens !! 60 :: Int, odds !! 60 :: Double)
  print (low :: Double, low :: Int, high, next 1 :: Int, step 1.5 :: Double)
  let (a, b) = (2, a * a)
      Just c = Just 7
      signed :: Fractional a => a
      [signed, _] = [1.5, 2]
      (xs, ys) = (1 : ys, map (* 2) xs)
      !(d, _) = (4, ())
  print (a :: Int, b :: Double, c :: Int, c / 2, signed :: Float, signed :: Rational, xs !! 50 :: Int, ys !! 3 :: Double, d)
  let codec = Codec (show, read)
  print (again codec 12, lazily codec True, lazily (Codec undefined) False)
  mapM_ (putStrLn . describe) [Table 0 [] (Just "zero"), Table 1 [3, 4] Nothing, Table 2 [5] (Just "two")]
  let one :: Double
      many :: Integral a => [a]
      !Table {unit = one, rows = many} = Table 1 [2] Nothing
  print (one, many :: [Word])
  print (unwrap (Wrapped (255 :: Int) (Just 2)), unwrap (Wrapped 1 Nothing))
  print (map sign [-1, -2.5, Number (-1)])
  print (factorial 20, map halve [-3, 1, 9], [n | (n + 3) <- [1 .. 5]], let (m + 1) = 5 in m)
