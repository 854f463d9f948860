-- | The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

import Data.String (IsString (..))
import Naira.Internal.Bits (Bits, FiniteBits)
import Naira.Internal.Ix (Ix)
import Naira.Internal.Read (readsWrapper)
import Naira.Internal.Show (showsPrefix)

-- | A value as a computation with no effect.
newtype Identity a = Identity { runIdentity :: a }
  deriving
    ( Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Fractional, RealFrac, Floating, RealFloat, Bits, FiniteBits
    , Semigroup, Monoid, Functor, Foldable, Traversable )

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity a = Identity (f a)
  _ *> second = second

instance Monad Identity where
  Identity a >>= next = next a
  {-# INLINE (>>=) #-}

instance Show a => Show (Identity a) where
  showsPrec context (Identity a) = showsPrefix "Identity" [showsPrec 11 a] context

instance Read a => Read (Identity a) where
  readsPrec = readsWrapper "Identity" Identity

instance IsString a => IsString (Identity a) where
  fromString = Identity . fromString
