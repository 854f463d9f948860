{-# LANGUAGE NoImplicitPrelude #-}

-- | 'Traversable', with its instances for the basic types.
module Naira.Internal.Traversable (Traversable (..)) where

import Naira.Internal.Base
import Naira.Internal.Foldable (Foldable)
import Naira.Internal.Monad

-- | Containers that can be rebuilt with an effect at each element. An instance defines 'traverse' or 'sequenceA'.
class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  {-# INLINE sequenceA #-}
  mapM f t = traverse f t
  {-# INLINE mapM #-}
  sequence t = sequenceA t
  {-# INLINE sequence #-}

instance Traversable [] where
  traverse f xs = foldr (\x rest -> liftA2 (:) (f x) rest) (pure []) xs
  {-# INLINE traverse #-}

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

instance Traversable Maybe where
  traverse f m = maybe (pure Nothing) (\a -> fmap Just (f a)) m

instance Traversable (Either e) where
  traverse f e = either (\problem -> pure (Left problem)) (\a -> fmap Right (f a)) e

instance Traversable ((,) a) where
  traverse f (a, b) = fmap ((,) a) (f b)
