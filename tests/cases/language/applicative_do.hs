-- ApplicativeDo groups statements as GHC does, and asks for no more than Functor or Applicative where that is enough.
{-# LANGUAGE ApplicativeDo #-}
module Main (main) where

import Control.Applicative (ZipList (..))

-- Shows which actions were joined by `<*>`, and which by `>>=`.
data Plan a = Plan String a

instance Functor Plan where
  fmap f (Plan text a) = Plan text (f a)

instance Applicative Plan where
  pure = Plan ""
  Plan s f <*> Plan t a = Plan (joined " | " s t) (f a)

instance Monad Plan where
  Plan s a >>= f = let Plan t b = f a in Plan (joined "; " s t) b

joined :: String -> String -> String -> String
joined _ s "" = s
joined _ "" t = t
joined sign s t = "(" ++ s ++ sign ++ t ++ ")"

act :: String -> Int -> Plan Int
act = Plan

plans :: [Plan Int]
plans =
  [ do { x <- act "a" 1; y <- act "b" 2; z <- act "c" 3; return (x + y + z) }
  , do { x <- act "a" 1; y <- act "b" x; z <- act "c" 3; w <- act "d" z; pure $ y + w }
  , do { x <- act "a" 1; y <- act "b" 2; z <- act "c" (x + y); act "d" z }
  , do { x <- act "a" 1; y <- act "b" 2; z <- act "c" x; w <- act "d" y; v <- act "e" (z + w); return v }
  , do { (x, _) <- (\n -> (n, n)) <$> act "a" 1; y <- act "b" 2; z <- act "c" 3; return (x + y + z) }
  , do { ~(x, _) <- (\n -> (n, n)) <$> act "a" 1; act "b" 2; let { y = x + 1 }; z <- act "c" 3; return (y + z) }
  , do { x <- act "a" 1; x <- act "b" (x + 1); y <- act "c" 5; x <- act "d" 7; return (x * y) }
  , do { x <- act "a" 1; y <- do { p <- act "b" x; q <- act "c" 2; return (p + q) }; act "d" 0; act "e" y }
  ]

double :: Functor f => f Int -> f Int
double m = do
  x <- m
  return (2 * x)

main :: IO ()
main = do
  mapM_ (\(Plan text n) -> putStrLn (text ++ " = " ++ show n)) plans
  print (getZipList (do { x <- double (ZipList [1, 2, 3]); y <- ZipList "abc"; pure (x, y) }))
  print (do { x <- [1, 2 :: Int]; Just y <- [Just 'a', Nothing]; return (x, y) })
