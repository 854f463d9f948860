-- | Containers that can be rebuilt with an effect at each element.
module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Naira.Internal.Accumulate

-- | 'traverse' with the container first.
for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t
{-# INLINE for #-}

-- | 'mapM' with the container first.
forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t
{-# INLINE forM #-}

-- | Maps from left to right with an accumulator.
mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL step start t = runForward (traverse (\a -> Forward (\s -> step s a)) t) start
{-# INLINE mapAccumL #-}

-- | Maps from right to left with an accumulator.
mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR step start t = runBackward (traverse (\a -> Backward (\s -> step s a)) t) start
{-# INLINE mapAccumR #-}

-- | 'fmap' in terms of 'traverse'.
fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f t = traverse (\a () -> f a) t ()

-- | 'foldMap' in terms of 'traverse'.
foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f t = case traverse (\a -> Collect (f a)) t of Collect summary -> summary

newtype Collect m a = Collect m

instance Functor (Collect m) where
  fmap _ (Collect m) = Collect m

instance Monoid m => Applicative (Collect m) where
  pure _ = Collect mempty
  Collect a <*> Collect b = Collect (a <> b)
