-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Naira.Internal.Bits (Bits, FiniteBits)
import Naira.Internal.Ix (Ix)
import Naira.Internal.Read (readsWrapper)
import Naira.Internal.Show (showsPrefix)

-- | Compares two values by the results of a function.
comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing key = \x y -> compare (key x) (key y)
{-# INLINE comparing #-}

-- | A value in reversed order.
newtype Down a = Down { getDown :: a }
  deriving
    ( Eq, Ix, Num, Real, Fractional, RealFrac, Floating, RealFloat, Bits, FiniteBits
    , Semigroup, Monoid, Functor, Foldable, Traversable )

instance Ord a => Ord (Down a) where
  compare (Down a) (Down b) = compare b a

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec context (Down a) = showsPrefix "Down" [showsPrec 11 a] context

instance Read a => Read (Down a) where
  readsPrec = readsWrapper "Down" Down

instance Applicative Down where
  pure = Down
  Down f <*> Down a = Down (f a)

instance Monad Down where
  Down a >>= next = next a
