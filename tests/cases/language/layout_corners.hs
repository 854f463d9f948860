{-# LANGUAGE LambdaCase, MultiWayIf, BangPatterns, TupleSections #-}
{-# LANGUAGE NumericUnderscores, BinaryLiterals #-}
-- Blocks that only the parse-error rule closes, and lexemes that are easy to split wrongly.
module Main (main,) where

import Data.List (sort,)
import qualified Data.Char as C (toUpper, ord)

infixr 5 -->, |--
(-->), (|--) :: Int -> Int -> Int
a --> b = a * 10 + b
a |-- b = a - b

(f `after` g) x = f (g x)

xs ! i = xs !! i

strictly !n ~(a, _) = n + a

forall as qualified hiding = as + qualified + hiding

classify :: Int -> String
classify n = case n of
    0 -> zero
    _ | even n, let half = n `div` 2, half > 1 -> big
      | let small = n < 3, small -> "small"
      where big = "big"
    _ -> "other"
  where zero = "zero"

sign :: Int -> Int
sign n = if | n < 0 -> if | n < -9 -> -2
                          | otherwise -> -1
            | n > 0 -> 1
            | otherwise -> 0

tabbed :: Int
tabbed = a + b
  where
	a = 1
        b = 2

empty = 1 where
nested = let a = let b = 1
                     c = 2 in b + c
             d = 4
  in a + d

main :: IO ()
main = do
  print (let a = 1; b = 2 in a + b, let {} in 3, let in 4)
  print [y | x <- [1 .. 4], let y = x * x, y > 4]
  print [z | x <- [1, 2], let f, g :: Int -> Int
                              f n | n > 1, n < 3 = 20 | otherwise = 10
                              g = f, z <- [g x]]
  print [case x of 1 -> 'a'; _ -> 'b' | x <- [1, 2]]
  print (case 1 of n -> n + 1, do { x <- [1, 2]; [x, x] }, [do 1 .. do 3])
  print (if case 1 of 1 -> True then do 'y' else do 'n')
  print (case do 1 of 1 -> "one")
  if True
  then putStrLn "aligned then"
  else putStrLn "aligned else"
  if False then do putStrLn "no"; else putStrLn "semicolon"
  mapM_ (\case Just n | n > 0 -> print n
               _ -> putStrLn "none") [Just 1, Nothing]
  do return 1
     return 2
     >>= print
  let act = do
        let v = 5
        print v
      in act
  print (map classify [0, 1, 4, 5], map sign [-10, -1, 0, 1])
  print (1 --> 2 --> 3, (succ `after` negate) 5, "abc" ! 1, strictly 1 (2, undefined), forall 1 2 3)
  print (tabbed, empty, nested, sort . map C.toUpper $ "ba", (C.ord.C.toUpper) 'a')
  print (0x1F, 0o17, 0b101, 1_000_000, 1e3, 2.5e-1, 1_0.0_1e+1, [1..3], (subtract 1) 2, (- 1), map (,'x',) [1] <*> [2])
  print ("\SOH\SO\&H\1234\&5\x41\o101\^A\DEL a\
         \ b", '\'', '"', "'", {- {- nested -} -} "{- text -}")
  flip mapM_ [1] $ \n -> do
  print (n + 1)
  putStrLn "same column"
