-- RecursiveDo, MonadComprehensions, ParallelListComp, and the literals of NegativeLiterals, HexFloatLiterals and NumDecimals.
{-# LANGUAGE HexFloatLiterals, MonadComprehensions, NegativeLiterals, NumDecimals, PackageImports #-}
{-# LANGUAGE FlexibleContexts, ParallelListComp, RecursiveDo, Trustworthy #-}
module Main (main) where

import "mtl" Control.Monad.State
import safe Data.IORef
import Data.Int (Int8)

data Node = Node Int (IORef Node)

data Tree = Leaf Int | Fork Tree Tree deriving Show

-- Replaces each leaf by the least, in one pass.
least :: Tree -> Tree
least tree = flip evalState maxBound $ mdo
  let walk (Leaf n) = modify (min n) >> return (Leaf smallest)
      walk (Fork l r) = Fork <$> walk l <*> walk r
  result <- walk tree
  smallest <- get
  return result

newtype Traced = Traced String deriving (Eq, Show)

instance Num Traced where
  fromInteger n = Traced (show n)
  negate (Traced n) = Traced ("negate " ++ n)
  (+) = const
  (*) = const
  abs = id
  signum = id

main :: IO ()
main = do
  rec first <- newIORef (Node 1 second)
      let twice x = (x, x)
      second <- newIORef (Node (fst (twice 2)) first) <* print (twice 'a')
  Node a next <- readIORef first
  Node b _ <- readIORef next
  print (a, b, least (Fork (Leaf 4) (Fork (Leaf 2) (Leaf 9))))
  -- Only the last two statements are tied, so the first may be forced.
  mdo n <- return (3 :: Int)
      n `seq` print n
      xs <- return (n : take 4 ys)
      ys <- return (map (* 2) xs)
      print xs
  print [x + y | x <- Just 1, Just y <- Just (Just 2), x < y, let _unused = ()]
  print [x | x <- Just 1, x > 1]
  print [(x, y, z) | x <- [1 .. 9], odd x | y <- "abc", let u = y | z <- [[w, w] | w <- [True, False, True, False]]]
  print [(x, y) | x <- Just 'x' | y <- Just ()]
  print (abs -3, -128 :: Int8, -1 `mod` 3, -0.0, a-1, [-2 :: Traced, - 2])
  print (0x1.8p1, 0xA.8, 0x1p-1074, 1e3 `div` 7, length (replicate 1.5e1 ()), 2.5e-1)
