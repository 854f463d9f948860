-- | Semigroups, and wrappers that choose one for a type that has several.
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..), Arg (..), ArgMin, ArgMax
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..), diff, cycle1, Option (..), option
  ) where

import Control.Monad.Fix (MonadFix (..), fix)
import Data.Bifoldable (Bifoldable (bifoldMap))
import Data.Bifunctor (Bifunctor (bimap))
import Data.Bitraversable (Bitraversable (..))
import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), Product (..), Sum (..))
import Naira.Internal.Monad (Alternative, MonadPlus)
import Naira.Internal.Monoid

-- | 'stimes' that gives 'mempty' for no copies.
mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault n a = if n == 0 then mempty else stimes n a

-- | A value as the function that puts it in front.
diff :: Semigroup m => m -> Endo m
diff m = Endo (m <>)

-- | A value combined with itself for ever.
cycle1 :: Semigroup m => m -> m
cycle1 m = let ring = m <> ring in ring

-- | The least value.
newtype Min a = Min { getMin :: a } deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  Min a <> Min b = Min (min a b)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Applicative Min where
  pure = Min
  Min f <*> Min a = Min (f a)

instance Monad Min where
  Min a >>= next = next a

-- | The greatest value.
newtype Max a = Max { getMax :: a } deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  Max a <> Max b = Max (max a b)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Applicative Max where
  pure = Max
  Max f <*> Max a = Max (f a)

instance Monad Max where
  Max a >>= next = next a

-- | The leftmost value.
newtype First a = First { getFirst :: a } deriving (Eq, Ord, Show, Read, Bounded, Enum, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  a <> _ = a
  stimes = stimesIdempotent

instance Applicative First where
  pure = First
  First f <*> First a = First (f a)

instance Monad First where
  First a >>= next = next a

-- | The rightmost value.
newtype Last a = Last { getLast :: a } deriving (Eq, Ord, Show, Read, Bounded, Enum, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> b = b
  stimes = stimesIdempotent

instance Applicative Last where
  pure = Last
  Last f <*> Last a = Last (f a)

instance Monad Last where
  Last a >>= next = next a

-- | A monoid as a semigroup.
newtype WrappedMonoid m = WrapMonoid { unwrapMonoid :: m } deriving (Eq, Ord, Show, Read, Bounded, Enum)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid a <> WrapMonoid b = WrapMonoid (mappend a b)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

-- | A key, and a value that comparisons ignore. Of equal keys, 'min' and 'max' both take the first.
data Arg a b = Arg a b deriving (Show, Read, Functor, Foldable, Traversable)

-- | The value with the least key.
type ArgMin a b = Min (Arg a b)

-- | The value with the greatest key.
type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg a _ == Arg b _ = a == b

instance Ord a => Ord (Arg a b) where
  compare (Arg a _) (Arg b _) = compare a b
  max x y = if x >= y then x else y

instance Bifunctor Arg where
  bimap f g (Arg a b) = Arg (f a) (g b)

instance Bifoldable Arg where
  bifoldMap f g (Arg a b) = f a <> g b

instance Bitraversable Arg where
  bitraverse f g (Arg a b) = Arg <$> f a <*> g b

instance MonadFix Min where mfix f = fix (f . getMin)
instance MonadFix Max where mfix f = fix (f . getMax)
instance MonadFix First where mfix f = fix (f . getFirst)
instance MonadFix Last where mfix f = fix (f . getLast)

-- | A semigroup as a monoid, as 'Maybe' is.
newtype Option a = Option { getOption :: Maybe a }
  deriving
    ( Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Applicative, Monad, Alternative, MonadPlus, MonadFix
    , Foldable, Traversable )

-- | 'maybe' for an 'Option'.
option :: b -> (a -> b) -> Option a -> b
option absent present = maybe absent present . getOption
