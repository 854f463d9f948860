{-# LANGUAGE NoImplicitPrelude, PolyKinds #-}

-- | A value that only carries a type.
module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

import Naira.Internal.Base hiding (foldr)
import Naira.Internal.Enum (Bounded, Enum)
import Naira.Internal.Foldable (Foldable (..))
import Naira.Internal.Ix (Ix)
import Naira.Internal.Monad
import Naira.Internal.Monoid
import Naira.Internal.Read (Read)
import Naira.Internal.Show (Show)
import Naira.Internal.Traversable (Traversable (..))

-- | Stands for its type argument. The instances that are written out never evaluate it.
data Proxy t = Proxy deriving (Bounded, Enum, Ix, Show, Read)

-- | Stands for a kind.
data KProxy t = KProxy

-- | The first argument, at the type that the second stands for.
asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf a _ = a

instance Eq (Proxy t) where
  _ == _ = True

instance Ord (Proxy t) where
  compare _ _ = EQ

instance Semigroup (Proxy t) where
  _ <> _ = Proxy
  stimes _ _ = Proxy

instance Monoid (Proxy t) where
  mempty = Proxy

instance Functor Proxy where
  fmap _ _ = Proxy

instance Foldable Proxy where
  foldr _ end _ = end

instance Traversable Proxy where
  traverse _ _ = pure Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance MonadPlus Proxy
