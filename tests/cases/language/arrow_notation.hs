-- Arrow notation, on stream functions and Kleisli arrows.
{-# LANGUAGE Arrows, LambdaCase #-}
module Main (main) where

import Control.Arrow
import qualified Control.Category as Category

newtype Circuit a b = Circuit (a -> (b, Circuit a b))

instance Category.Category Circuit where
  id = arr id
  Circuit g . Circuit f = Circuit $ \a -> let { (b, f') = f a; (c, g') = g b } in (c, g' Category.. f')

instance Arrow Circuit where
  arr f = Circuit $ \a -> (f a, arr f)
  first (Circuit f) = Circuit $ \ ~(a, c) -> let (b, f') = f a in ((b, c), first f')

instance ArrowChoice Circuit where
  left whole@(Circuit f) = Circuit $ \case
    Left a -> let (b, f') = f a in (Left b, left f')
    Right c -> (Right c, left whole)

instance ArrowLoop Circuit where
  loop (Circuit f) = Circuit $ \a -> let ((b, d), f') = f (a, d) in (b, loop f')

delay :: a -> Circuit a a
delay held = Circuit $ \a -> (held, delay a)

run :: Circuit a b -> [a] -> [b]
run _ [] = []
run (Circuit f) (a : rest) = let (b, next) = f a in b : run next rest

counter :: Circuit Bool Int
counter = proc reset -> do
  rec output <- returnA -< if reset then 0 else next
      next <- delay 0 -< output + 1
  returnA -< output

classify :: Circuit (Either Int String) String
classify = proc input -> case input of
  Left n | even n -> do { before <- delay 0 -< n; returnA -< show (before, half) }
         | otherwise -> returnA -< "odd"
    where half = n `div` 2
  Right text -> if null text then returnA -< "empty" else let size = length text in delay "first" -< show size

untilA :: ArrowChoice a => a (e, s) Bool -> a (e, s) () -> a (e, s) ()
untilA test body = proc x -> do
  done <- test -< x
  if done then returnA -< () else body -< x

choices :: Kleisli [] Int (Int, Int)
choices = proc n -> do
  x <- (returnA -< n) <+> (Kleisli (\m -> [m + 1, m + 2]) -< n * 10)
  n <- arr (+ x) -<< n
  (\y z -> returnA -< (x, y - z)) n 1

main :: IO ()
main = do
  print (run counter [False, False, True, False, False])
  print (run classify [Left 2, Right "ab", Left 3, Left 8, Right "", Right "c"])
  print (runKleisli choices 1)
  mapM_ (runKleisli (proc n -> (| untilA (returnA -< n > 1) (Kleisli print -< n) |))) [1, 2 :: Int]
  print ((proc m -> (\case { Just v -> succ -< v; Nothing -> returnA -< 'z' }) m) (Just 'a'))
