{-# LANGUAGE PolyKinds #-}

-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Naira.Internal.Monad (Alternative (..), Applicative (..))
import Naira.Internal.Read (readsWrapper)
import Naira.Internal.Show (showsPrefix)
import Naira.Internal.Wrapper

infixr 9 `Compose`

-- | The composition of two functors, which is applicative if both are.
newtype Compose f g a = Compose { getCompose :: f (g a) }

instance Eq (f (g a)) => Eq (Compose f g a) where
  Compose a == Compose b = a == b

instance Ord (f (g a)) => Ord (Compose f g a) where
  compare (Compose a) (Compose b) = compare a b

instance Show (f (g a)) => Show (Compose f g a) where
  showsPrec context (Compose a) = showsPrefix "Compose" [showsPrec 11 a] context

instance Read (f (g a)) => Read (Compose f g a) where
  readsPrec = readsWrapper "Compose" Compose

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose m) = Compose (fmap (fmap f) m)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose t) = foldMap (foldMap f) t

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose t) = Compose <$> traverse (traverse f) t

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure a = Compose (pure (pure a))
  liftA2 f (Compose ma) (Compose mb) = Compose (liftA2 (liftA2 f) ma mb)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose a <|> Compose b = Compose (a <|> b)

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f (Compose m) = Compose (fmap (contramap f) m)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose a) (Compose b) = liftEq (liftEq same) a b

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose a) (Compose b) = liftCompare (liftCompare order) a b

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec = showsNested "Compose" getCompose

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadsPrec = readsNested "Compose" Compose
