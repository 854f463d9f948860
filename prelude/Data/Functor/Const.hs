{-# LANGUAGE PolyKinds #-}

-- | The functor that holds no result.
module Data.Functor.Const (Const (..)) where

import Data.String (IsString (..))
import Naira.Internal.Bits (Bits, FiniteBits)
import Naira.Internal.Ix (Ix)
import Naira.Internal.Read (readsWrapper)
import Naira.Internal.Show (showsPrefix)

-- | A value that stands for a computation of any other type.
newtype Const a b = Const { getConst :: a }
  deriving
    ( Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Fractional, RealFrac, Floating, RealFloat, Bits, FiniteBits
    , Semigroup, Monoid, Functor, Foldable, Traversable )

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const a <*> Const b = Const (a <> b)

instance Show a => Show (Const a b) where
  showsPrec context (Const a) = showsPrefix "Const" [showsPrec 11 a] context

instance Read a => Read (Const a b) where
  readsPrec = readsWrapper "Const" Const

instance IsString a => IsString (Const a b) where
  fromString = Const . fromString
