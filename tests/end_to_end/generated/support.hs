{-# LANGUAGE BangPatterns, DeriveFoldable, DeriveFunctor, ExistentialQuantification, ScopedTypeVariables #-}
-- The fixed part of every generated program.
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Control.Parallel
import Data.IORef
import Data.List (foldl', sort)
import Data.STRef
import Naira

data Record = Record { strictField :: !Int, lazyField :: Int, fraction :: !Double } deriving (Eq, Ord)
data Tree a = Tip | Fork !(Tree a) a (Tree a) deriving (Eq, Ord, Functor, Foldable)
newtype Wrap a = Wrap a deriving (Eq, Ord)
data Some = forall a. Data a => Some a

newtype Counter a = Counter { runCounter :: Int -> (a, Int) }

instance Functor Counter where
  fmap = liftM

instance Applicative Counter where
  pure x = Counter (\n -> (x, n))
  (<*>) = ap

instance Monad Counter where
  m >>= k = Counter (\n -> case runCounter m n of (x, next) -> runCounter (k x) next)

tick :: Counter Int
tick = Counter (\n -> (n, n + 1))

-- A value as a lazy stream of numbers.
class Data a where
  parts :: a -> [Int]
  weigh :: a -> Int
  weigh = sum . take 3 . parts

instance Data Int where
  parts n = [n]
  weigh = id

instance Data Integer where parts n = [fromInteger (n `mod` 1000003)]
instance Data Double where parts x = [truncate (max (-1e9) (min 1e9 (x * 64)))]
instance Data Bool where parts b = [fromEnum b]
instance Data Record where parts (Record a b c) = a : parts c ++ [b]
instance Data a => Data [a] where parts = foldr (\x rest -> 1 : parts x ++ rest) [0]
instance Data a => Data (Maybe a) where parts = maybe [0] ((1 :) . parts)
instance Data a => Data (Tree a) where parts = parts . foldr (:) []
instance Data a => Data (Wrap a) where parts (Wrap x) = 9 : parts x
instance (Data a, Data b) => Data (a, b) where parts (x, y) = 2 : parts x ++ parts y
instance (Data a, Data b) => Data (Either a b) where parts = either ((0 :) . parts) ((1 :) . parts)

weighTwice :: Data a => a -> Int
weighTwice x = weigh (x, [x])

-- Each call needs a dictionary that no earlier one had.
weighNested :: Data a => Int -> a -> Int
weighNested 0 x = weigh x
weighNested n x = weighNested (n - 1) (Just x)

twice :: (a -> a) -> a -> a
twice f = f . f

few :: Int -> Int
few n = n `mod` 4

orElse :: IO a -> IO a -> IO a
orElse action other = action `catch` \(_ :: SomeException) -> other

-- Prints each part that is defined, and then the journal of the action's effects.
report :: String -> (IORef Int -> IO [Int]) -> IO ()
report name action = do
  journal <- newIORef 0
  putStr name
  (action journal >>= evaluate >>= each (40 :: Int)) `orElse` putStr " bottom"
  readIORef journal >>= \effects -> putStrLn (" / " ++ show effects)
  where
    each left (x : rest) | left > 0 = do
      (evaluate x >>= putStr . (' ' :) . show) `orElse` putStr " ?"
      evaluate rest >>= each (left - 1)
    each _ _ = return ()
{-# NOINLINE report #-}

-- The optimiser cannot see through this.
opaque :: a -> a
opaque x = x
{-# NOINLINE opaque #-}

