{-# LANGUAGE NoImplicitPrelude #-}

-- | A value that only carries a type.
module Data.Proxy (Proxy (..), asProxyTypeOf) where

import Naira.Internal.Base
import Naira.Internal.Enum (Bounded, Enum)
import Naira.Internal.Foldable (Foldable)
import Naira.Internal.Monad
import Naira.Internal.Monoid
import Naira.Internal.Read (Read)
import Naira.Internal.Show (Show)
import Naira.Internal.Traversable (Traversable)

-- | Stands for its type argument.
data Proxy t = Proxy deriving (Eq, Ord, Bounded, Enum, Show, Read, Functor, Foldable, Traversable)

-- | The first argument, at the type that the second stands for.
asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf a _ = a

instance Semigroup (Proxy t) where
  _ <> _ = Proxy

instance Monoid (Proxy t) where
  mempty = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy
