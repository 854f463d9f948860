{-# LANGUAGE BangPatterns, ExistentialQuantification, LambdaCase, MultiWayIf #-}
-- What each kind of pattern forces, in which order, and what a failed match says.
import Control.Exception
import Control.Monad
import Data.List (isPrefixOf, tails)
import Data.Ratio

data Shape = Circle {radius :: Int} | Box {width, height :: Int} deriving Show
newtype Wrapped = Wrapped Int
data Single = Single Int
data Showable = forall a. Show a => Showable a Bool

-- | Prints the value, or the exception without the directory of its file.
try' :: Show a => a -> IO ()
try' x = (evaluate (length (show x)) >> print x) `catch` \e -> putStrLn ("! " ++ brief (show (e :: SomeException)))
  where
    brief text = takeWhile (/= '\n') (head (filter ("match_order" `isPrefixOf`) (tails (head (lines text))) ++ [text]))

bottom :: String -> a
bottom = errorWithoutStackTrace

berry :: Bool -> Bool -> Bool -> Int
berry _ False True = 1
berry False True _ = 2
berry True _ False = 3
berry _ _ _ = 4

late :: Int -> (Int, Int) -> Int
late 0 _ = 0
late _ (1, _) = 1
late 2 _ = 2
late _ (_, n) = n

bangs :: Int -> Int -> Int
bangs _ 0 = 0
bangs !_ 1 = 1
bangs _ _ = 2

word :: String -> Int
word "" = 0
word "a" = 1
word "ab" = 2
word ('a' : 'b' : 'c' : _) = 3
word [_, _] = 4
word _ = 5

number :: (Eq a, Fractional a) => a -> String
number 0 = "zero"
number (-1) = "minus one"
number 2.5 = "five halves"
number _ = "other"

big :: Integer -> Int
big 18446744073709551616 = 1
big (-3) = 2
big _ = 3

fallThrough :: Maybe Int -> Int -> Int
fallThrough (Just n) m
  | n > limit = 1
  | Just k <- lookup m table, k > n = k
  where limit = 10
        table = [(1, 5)]
fallThrough _ 0 = -1
fallThrough Nothing m | m > 0 = -2

describe :: Showable -> String
describe (Showable x True) = show x
describe (Showable y False) = show [y]

(evens, odds) = (0 : map (+ 1) odds, map (+ 1) evens) :: ([Int], [Int])
first : ~(second : _) = take 1 "xy"
whole@(Just part) = Just 'p'

main :: IO ()
main = do
  mapM_ try' [berry (bottom "a") False True, berry (bottom "a") (bottom "b") True, berry (bottom "a") True (bottom "c")]
  mapM_ try' [late 0 (bottom "pair"), late 2 (bottom "pair"), late 2 (0, bottom "n"), late 3 (0, 7)]
  mapM_ try' [bangs (bottom "x") 0, bangs (bottom "x") 2]
  try' (map word ["", "a", "ab", "abc" ++ bottom "tail", "xy", 'x' : 'y' : 'z' : bottom "tail"])
  try' (map number [0, -1, 2.5, 1 :: Double], map number [5 % 2, 0 :: Rational], map big [2 ^ 64, -3, 0])
  mapM_ try' [fallThrough (Just 11) 0, fallThrough (Just 2) 1, fallThrough (Just 2) 0, fallThrough (Just 7) 1]
  try' (map describe [Showable 'x' True, Showable () False])
  try' (case bottom "newtype" of Wrapped _ -> 1)
  try' (case bottom "data" of Single _ -> 1)
  try' (case bottom "lazy" of ~(Single _) -> 1)
  try' (case (1, Nothing) of ~(a, ~(Just b)) -> a `const` (b :: Int))
  try' (case (1, Nothing :: Maybe Int) of ~(a, Just _) -> a)
  try' (let (a, b) = bottom "unused" in 1)
  try' (let !(a, b) = bottom "strict pair" in 1)
  try' (let !(Just a) = Just (bottom "field") in 1)
  try' (let (!a, b) = (bottom "bang in pair", 1) in b)
  try' (let !xs = 1 : map (* 2) xs in take 3 xs)
  try' (let !(x : xs) = bottom "head" : [length xs] in xs `seq` 1)
  try' (let [a, b] = [b + 1, 2] in a)
  try' (let Just a = Nothing :: Maybe Int in a)
  try' (let x : _ = [] :: [Int] in x)
  try' (let x | False = 1 in x)
  try' (take 3 evens, take 3 odds, first, whole, part)
  try' second
  try' ((\(Just x) -> x + 1) Nothing)
  try' ((\case Just x -> x + 1) Nothing)
  try' (case 3 of
          1 -> 'a')
  try' (if | False -> 1)
  try' (radius (Box 1 2))
  try' (Box 1 2) {radius = 3}
  try' (Box 1 2) {height = 3}
  try' Box {width = 1}
  try' ([x | Just x <- [Just 1, Nothing, Just 3]], do { (x, 1) <- [('a', 1), ('b', 2)]; return x })
  try' (do { ~(Just x) <- Just Nothing; return 1 })
  failed <- try (do { Just x <- return Nothing; return x }) :: IO (Either IOException ())
  either (putStrLn . takeWhile (/= ' ') . drop 12 . show) return failed
  try' (18446744073709551617 :: Int, 1e400 :: Double, 0.1 :: Float, 1.25e1 :: Rational, 16777217 :: Float)
  let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, a', b', c', d', e', f', g'] = [1 .. 33]
  try' [a, b, c, q, z, e', f', g']
