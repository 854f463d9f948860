{-# LANGUAGE BangPatterns, DeriveFoldable, DeriveFunctor, ExistentialQuantification, RankNTypes #-}
{-# LANGUAGE GADTs, MagicHash, NoMonoLocalBinds, ScopedTypeVariables, UnboxedSums, UnboxedTuples #-}
-- The fixed part of every generated program.
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Control.Parallel
import Data.Coerce (coerce)
import Data.IORef
import Data.List (foldl', sort)
import Data.Ord (comparing)
import Data.STRef
import Data.Type.Equality ((:~:) (Refl))
import Data.Typeable (Typeable, cast)
import GHC.Exts hiding (coerce)
import GHC.IO (IO (..), unIO)
import GHC.ST (ST (..))
import Naira
import System.IO
import System.IO.Unsafe (unsafePerformIO)

data Record = Record { strictField :: !Int, lazyField :: Int, fraction :: !Double } deriving (Eq, Ord)
data Tree a = Tip | Fork !(Tree a) a (Tree a) deriving (Eq, Ord, Functor, Foldable)
newtype Wrap a = Wrap a deriving (Eq, Ord)

-- Types that hide another.
data Some = forall a. Data a => Some a
data Held = forall a. Data a => Held !a
data Tagged = forall a. Data a => Tagged !Int !a | forall a. Data a => Both a !a
data Dyn = forall a. (Data a, Typeable a) => Dyn !a
data Packed r = forall x. Packed x (x -> r)
data Sealed r = forall x. Sealed !x (x -> r)
data Machine r = forall s. Machine !s (s -> s) (s -> r)
data Stream a = forall s. Stream (s -> Step s a) !s
data Step s a = Done | Skip !s | Yield a !s
newtype Church r = Church (forall k. (forall x. x -> (x -> r) -> k) -> k)
newtype Thrown = Thrown Held

-- Types that a match refines.
data Typed = forall a. Typed !(Witness a) !a

data Witness a where
  IsInt :: Witness Int
  IsDouble :: Witness Double
  IsPair :: Witness (Int, Double)
  IsList :: Witness [Int]
  IsUnary :: Witness (Int -> Int)
  IsBinary :: Witness (Int -> Int -> Int)

data Term a where
  Literal :: a -> Term a
  Plus :: Term Int -> Term Int -> Term Int
  IsZero :: Term Int -> Term Bool
  If :: Term Bool -> Term a -> Term a -> Term a
  Couple :: Term a -> Term b -> Term (a, b)
  First :: Term (a, b) -> Term a
  Function :: (a -> Term b) -> Term (a -> b)
  Call :: Term (a -> b) -> Term a -> Term b

witness :: Int -> (forall a. Witness a -> r) -> r
witness n use = case opaque (n `mod` 6) of
  { 0 -> use IsInt; 1 -> use IsDouble; 2 -> use IsPair; 3 -> use IsList; 4 -> use IsUnary; _ -> use IsBinary }

isInt :: Witness a -> Maybe (a :~: Int)
isInt IsInt = Just Refl
isInt _ = Nothing

run :: Term a -> a
run (Literal x) = x
run (Plus a b) = run a + run b
run (IsZero a) = run a == 0
run (If c a b) = if run c then run a else run b
run (Couple a b) = (run a, run b)
run (First p) = fst (run p)
run (Function f) = \x -> run (f x)
run (Call f a) = run f (run a)

unbox :: Int -> Int#
unbox (I# n) = n

instance Show Thrown where show _ = "Thrown"
instance Exception Thrown

runMachine :: Int -> Machine r -> r
runMachine turns (Machine start step finish) = go turns start
  where go n !s = if n <= 0 then finish s else go (n - 1) (step s)

streamed :: Stream a -> [a]
streamed (Stream step start) = go start
  where go s = case step s of { Done -> []; Skip next -> go next; Yield x next -> x : go next }

appendStream :: Stream a -> Stream a -> Stream a
appendStream (Stream first s0) (Stream second t0) = Stream step (Left s0)
  where
    step (Left s) = case first s of { Done -> Skip (Right t0); Skip n -> Skip (Left n); Yield x n -> Yield x (Left n) }
    step (Right t) = case second t of { Done -> Done; Skip n -> Skip (Right n); Yield x n -> Yield x (Right n) }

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
instance Data Char where parts c = [fromEnum c]
instance Data Bool where parts b = [fromEnum b]
instance Data Record where parts (Record a b c) = a : parts c ++ [b]
instance Data a => Data [a] where parts = foldr (\x rest -> 1 : parts x ++ rest) [0]
instance Data a => Data (Maybe a) where parts = maybe [0] ((1 :) . parts)
instance Data a => Data (Tree a) where parts = parts . foldr (:) []
instance Data a => Data (Wrap a) where parts (Wrap x) = 9 : parts x
instance (Data a, Data b) => Data (a, b) where parts (x, y) = 2 : parts x ++ parts y
instance (Data a, Data b) => Data (Either a b) where parts = either ((0 :) . parts) ((1 :) . parts)
instance Data Some where parts (Some x) = 3 : parts x
instance Data Held where parts (Held x) = parts x
instance Data Dyn where parts (Dyn x) = parts x
instance Data r => Data (Packed r) where parts (Packed x f) = parts (f x)
instance Data r => Data (Sealed r) where parts (Sealed x f) = parts (f x)
instance Data r => Data (Machine r) where parts = parts . runMachine 2
instance Data a => Data (Stream a) where parts = parts . streamed
instance Data r => Data (Church r) where parts (Church k) = k (\x f -> parts (f x))

instance Data Typed where
  parts (Typed w x) = case w of
    { IsInt -> [x]; IsDouble -> parts x; IsPair -> parts x; IsList -> parts x; IsUnary -> [x 3]; IsBinary -> [x 3 4] }

instance Data Tagged where
  parts (Tagged n x) = n : parts x
  parts (Both x y) = parts y ++ parts x

instance Eq Some where a == b = weigh a == weigh b
instance Eq Held where a == b = weigh a == weigh b
instance Eq Tagged where a == b = weigh a == weigh b
instance Eq Dyn where a == b = weigh a == weigh b
instance Ord Some where compare = comparing weigh
instance Ord Held where compare = comparing weigh
instance Ord Tagged where compare = comparing weigh
instance Ord Dyn where compare = comparing weigh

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

-- The same, where the optimiser cannot compute it.
unknown :: Int -> Int
unknown = opaque . few

orElse :: IO a -> IO a -> IO a
orElse action other = action `catch` \(_ :: SomeException) -> other

global :: IORef Int
global = unsafePerformIO (newIORef 0)
{-# NOINLINE global #-}

-- Prints each part of each call's result that is defined, and then the journal of their effects.
report :: String -> (IORef Int -> [IO [Int]]) -> IO ()
report name calls = do
  journal <- newIORef 0
  writeIORef global 1
  putStr name
  forM_ (calls journal) $ \call -> (call >>= evaluate >>= each (40 :: Int)) `orElse` putStr " bottom" >> putStr " /"
  readIORef journal >>= \effects -> putStrLn (' ' : show effects)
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

