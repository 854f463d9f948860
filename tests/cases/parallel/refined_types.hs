{-# LANGUAGE DataKinds, GADTs, ImplicitParams, QuantifiedConstraints, RankNTypes, ScopedTypeVariables #-}
{-# LANGUAGE TypeFamilies #-}
-- Values of GADTs and data families, and dictionaries that are made at run time, go into processes and come back out.
import Data.Coerce (coerce)
import Data.Dynamic (Dynamic, fromDynamic, toDyn)
import Data.List (foldl')
import Data.Proxy (Proxy)
import GHC.TypeLits (SomeNat (..), natVal, someNatVal)
import Naira (process)

data Sort a where
  Whole :: Sort Int
  Real :: Sort Double
  Both :: Sort a -> Sort b -> Sort (a, b)
  Function :: Sort b -> Sort (Int -> b)

data Tagged = forall a. Tagged (Sort a) !a

data family Column a
data instance Column Int = Counts !Int !Int
data instance Column Double = Weights !Double [Double]
newtype instance Column (a, b) = Zipped (Column a, Column b)

newtype Age = Age Int deriving Show

data Shown = forall f. (forall x. Show x => Show (f x)) => Shown (f Int) (f Age)

spawnEach :: (a -> b) -> [a] -> [b]
spawnEach _ [] = []
spawnEach f (x : xs) = rest `seq` (this : rest)
  where
    this = process (f x)
    rest = spawnEach f xs

stir :: Int -> Int
stir seed = foldl' (\s i -> (s * 16807 + i) `rem` 2147483647) seed [1 .. 400000]

make :: Sort a -> Int -> a
make Whole n = n
make Real n = fromIntegral n / 8
make (Both s t) n = (make s n, make t (n + 1))
make (Function t) n = \k -> make t (n * k)

advance :: Tagged -> Tagged
advance (Tagged sort x) = Tagged sort (make sort $! stir (digest sort x))

digest :: Sort a -> a -> Int
digest Whole n = n
digest Real x = truncate x
digest (Both s t) (x, y) = digest s x + digest t y
digest (Function t) f = digest t (f 3)

column :: Int -> Column (Int, Double)
column seed = let n = stir seed in n `seq` Zipped (Counts seed n, Weights (fromIntegral n / 2) [0.5])

modulo :: (?modulus :: Int) => Int -> Int
modulo n = stir n `mod` ?modulus

main :: IO ()
main = do
  let tagged = [Tagged Whole 1, Tagged Real 2.5, Tagged (Both Real Whole) (3, 4), Tagged (Function Real) fromIntegral]
  print [digest sort x | Tagged sort x <- spawnEach advance (spawnEach advance tagged)]
  print [(a, b, c, d) | Zipped (Counts a b, Weights c d) <- spawnEach column [1 .. 4]]
  let ?modulus = stir 7 `mod` 1000
  print (spawnEach modulo [1 .. 4])
  Just (SomeNat (size :: Proxy n)) <- pure (someNatVal (toInteger (stir 8)))
  print (spawnEach (\n -> toInteger (stir n) + natVal size) [1 .. 4])
  let wrap n = if even n then toDyn $! stir n else toDyn $! Age $! stir n :: Dynamic
  print (map fromDynamic (spawnEach wrap [1 .. 4]) :: [Maybe Age])
  let describe (Shown a b) = stir (length (show a)) `seq` show (a, b)
  mapM_ putStrLn (spawnEach describe [Shown [1, 2] (coerce [3 :: Int]), Shown Nothing (Just (Age 4))])
