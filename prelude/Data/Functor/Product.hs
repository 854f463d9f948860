{-# LANGUAGE PolyKinds #-}

-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Control.Monad.Fix (MonadFix (..))
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Naira.Internal.Monad

-- | A value of each.
data Product f g a = Pair (f a) (g a) deriving (Functor, Foldable, Traversable)

first :: Product f g a -> f a
first (Pair a _) = a

second :: Product f g a -> g a
second (Pair _ b) = b

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair a c) (Pair b d) = liftEq same a b && liftEq same c d

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair a c) (Pair b d) = liftCompare order a b <> liftCompare order c d

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one many context (Pair a b) =
    showsBinaryWith (liftShowsPrec one many) (liftShowsPrec one many) "Pair" context a b

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadsPrec one many = readsData (readsBinaryWith (liftReadsPrec one many) (liftReadsPrec one many) "Pair" Pair)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Product f g a) where (==) = eq1
instance (Ord1 f, Ord1 g, Ord a) => Ord (Product f g a) where compare = compare1
instance (Show1 f, Show1 g, Show a) => Show (Product f g a) where showsPrec = showsPrec1
instance (Read1 f, Read1 g, Read a) => Read (Product f g a) where readsPrec = readsPrec1

instance (Contravariant f, Contravariant g) => Contravariant (Product f g) where
  contramap f (Pair a b) = Pair (contramap f a) (contramap f b)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure a = Pair (pure a) (pure a)
  Pair f g <*> Pair a b = Pair (f <*> a) (g <*> b)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair a c <|> Pair b d = Pair (a <|> b) (c <|> d)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair a b >>= next = Pair (a >>= first . next) (b >>= second . next)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix f = Pair (mfix (first . f)) (mfix (second . f))

instance (MonadZip f, MonadZip g) => MonadZip (Product f g) where
  mzipWith f (Pair a c) (Pair b d) = Pair (mzipWith f a b) (mzipWith f c d)
