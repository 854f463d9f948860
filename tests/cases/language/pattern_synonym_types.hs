-- Pattern synonyms that provide equalities, take type classes or hold polymorphic fields, under Strict.
{-# LANGUAGE GADTs, LambdaCase, PatternSynonyms, RankNTypes, RecordWildCards, ScopedTypeVariables, Strict, ViewPatterns #-}
module Main (main) where

import Data.Typeable
import qualified Data.Map as M
import qualified Data.Sequence as S
import Control.Exception

data Ty a where { TI :: Ty Int; TB :: Ty Bool; TL :: Ty a -> Ty [a] }

pattern ListOf :: () => (b ~ [a]) => Ty a -> Ty b
pattern ListOf t = TL t

pattern Is :: forall a b. (Typeable a, Typeable b) => a -> b
pattern Is x <- (cast -> Just (x :: a))

newtype Poly = Poly (forall a. a -> a)

pattern Id :: (forall a. a -> a) -> Poly
pattern Id f = Poly f

pattern a `With` b = (a, b)
infixl 3 `With`

pattern Point :: Int -> Int -> (Int, Int)
pattern Point {px, py} = (px, py)

pattern Neg :: (Eq a, Num a) => a
pattern Neg = -1

pattern Str = "abc"

pattern Succ :: (Ord a, Num a) => a -> a
pattern Succ n <- (\x -> if x > 0 then Just (x - 1) else Nothing -> Just n) where
  Succ 0 = 1
  Succ n | n > 5 = 0 | otherwise = m where m = n + 1

pattern Fn :: (a -> b) -> a -> b
pattern Fn f <- f where Fn f = f

type Pred a = a -> Bool

pattern Wrap :: Pred a -> Maybe (Pred a)
pattern Wrap p = Just p

pattern Err :: String -> SomeException
pattern Err m <- (fromException -> Just (ErrorCall m)) where Err = toException . ErrorCall

data R = R { f1 :: Int, f2 :: [Int] }

dflt :: Ty a -> a
dflt = \case { TI -> 0; TB -> False; ListOf t -> [dflt t] }

look k (M.lookup k -> Just v) = v
look _ _ = 0

g R { f1 = succ -> a, f2 = [(+ a) -> b, negate -> c] } = a + b + c

Point tx ty = (3, 4)
(length -> top) = "abcd"

main :: IO ()
main = do
  print (dflt (ListOf (ListOf TI)))
  print [case 'x' of { Is (c :: Char) -> [c]; _ -> "" }, case () of { Is (c :: Char) -> [c]; _ -> "" }]
  case Id id of Id f -> print (f 1, f 'a')
  let a `With` b `With` c = 1 `With` 2 `With` 3
  print (a, b, c, px (1, 2), (5, 6) { py = 0 }, let px = 7; py = 8 in Point {..}, tx, ty, top)
  print ([() | Neg <- [1, -1.0]], [() | Str <- ["abc", Str]], [n | Succ n <- [0, Succ 0, Succ 3]], Fn succ 1)
  print (look 'a' (M.fromList [('a', 1)]), g (R 1 [2, 3]))
  throwIO (Err "boo") `catch` \(Err m) -> putStrLn m
  case S.fromList [1, 2, 3] of { x S.:<| (m S.:|> z) -> print (x, m, z); S.Empty -> pure () }
  print $ (\(f -> ()) -> 1) () where f = id
