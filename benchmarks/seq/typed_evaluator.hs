{-# LANGUAGE BangPatterns, DataKinds, GADTs, KindSignatures, TypeOperators #-}
-- Evaluates a typed lambda calculus whose terms and environments are GADTs, so that no value carries a tag.
module Main (main) where

import Data.Kind (Type)
import System.Environment (getArgs)

data Index (scope :: [Type]) a where
  Here :: Index (a ': scope) a
  There :: Index scope a -> Index (b ': scope) a

data Environment (scope :: [Type]) where
  Empty :: Environment '[]
  Bind :: !a -> !(Environment scope) -> Environment (a ': scope)

data Operator a b where
  Add, Subtract, Multiply, Remainder :: Operator Int Int
  Less :: Operator Int Bool
  Sum, Quotient :: Operator Double Double

data Term (scope :: [Type]) a where
  Constant :: a -> Term scope a
  Variable :: Index scope a -> Term scope a
  Lambda :: Term (a ': scope) b -> Term scope (a -> b)
  Apply :: Term scope (a -> b) -> Term scope a -> Term scope b
  Recursive :: Term (a ': (a -> b) ': scope) b -> Term scope (a -> b)
  If :: Term scope Bool -> Term scope a -> Term scope a -> Term scope a
  Binary :: Operator a b -> Term scope a -> Term scope a -> Term scope b
  Real :: Term scope Int -> Term scope Double
  Pair :: Term scope a -> Term scope b -> Term scope (a, b)
  Split :: Term scope (a, b) -> Term (b ': a ': scope) c -> Term scope c

fetch :: Index scope a -> Environment scope -> a
fetch Here (Bind x _) = x
fetch (There index) (Bind _ outer) = fetch index outer

operate :: Operator a b -> a -> a -> b
operate Add x y = x + y
operate Subtract x y = x - y
operate Multiply x y = x * y
operate Remainder x y = x `rem` y
operate Less x y = x < y
operate Sum x y = x + y
operate Quotient x y = x / y

evaluate :: Environment scope -> Term scope a -> a
evaluate !values term = case term of
  Constant x -> x
  Variable index -> fetch index values
  Lambda body -> \x -> evaluate (Bind x values) body
  Apply function argument -> evaluate values function $! evaluate values argument
  Recursive body -> let self x = evaluate (Bind x (Bind self values)) body in self
  If condition yes no -> evaluate values (if evaluate values condition then yes else no)
  Binary operator left right -> operate operator (evaluate values left) (evaluate values right)
  Real whole -> fromIntegral (evaluate values whole)
  Pair left right -> let { !x = evaluate values left; !y = evaluate values right } in (x, y)
  Split pair body -> case evaluate values pair of (x, y) -> evaluate (Bind y (Bind x values)) body

first :: Term (a ': scope) a
first = Variable Here

second :: Term (b ': a ': scope) a
second = Variable (There Here)

fibonacci :: Term scope (Int -> Int)
fibonacci = Recursive (If (Binary Less first (Constant 2)) first (Binary Add (earlier 1) (earlier 2)))
  where
    earlier :: Int -> Term (Int ': (Int -> Int) ': scope) Int
    earlier by = Apply second (Binary Subtract first (Constant by))

-- Counts down from the first of a pair, and adds a fraction to the second at each step.
series :: Term scope ((Int, Double) -> Double)
series = Recursive (Split first (If (Binary Less second (Constant 1)) first (Apply self next)))
  where
    self = Variable (There (There (There Here)))
    next = Pair (Binary Subtract second (Constant 1)) (Binary Sum first fraction)
    fraction = Binary Quotient (Real (Binary Remainder (Binary Multiply second second) (Constant 11))) (Real second)

-- Applies a function 2 ^ depth times.
repeated :: Int -> Term scope ((Int -> Int) -> Int -> Int)
repeated 0 = Lambda first
repeated depth = Lambda (Apply (repeated (depth - 1)) (Lambda (Apply second (Apply second first))))

main :: IO ()
main = do
  [n, steps, depth] <- map read <$> getArgs
  let step = Lambda (Binary Remainder (Binary Add (Binary Multiply first (Constant 31)) (Constant 7)) (Constant 1000003))
  print (evaluate Empty (Apply fibonacci (Constant n)))
  print (evaluate Empty (Apply series (Constant (steps, 0))))
  print (evaluate Empty (Apply (Apply (repeated depth) step) (Constant 1)))
