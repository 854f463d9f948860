-- | Monads, and control structures for any of them.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..), (<$!>), (=<<), (>=>), (<=<)
  , mapM, mapM_, forM, forM_, sequence, sequence_, forever, void, join, msum, mfilter, guard, when, unless
  , filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_
  , liftM, liftM2, liftM3, liftM4, liftM5, ap
  ) where

import Data.Foldable (foldlM, forM_, msum, sequenceA_)
import Data.Traversable (forM)
import Naira.Internal.Monad

infixl 4 <$!>
infixr 1 >=>, <=<

-- | '<$>' that evaluates the result.
(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> m = m >>= \a -> return $! f a
{-# INLINE (<$!>) #-}

-- | Composition from left to right.
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
f >=> g = \a -> f a >>= g
{-# INLINE (>=>) #-}

-- | Composition from right to left.
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
g <=< f = f >=> g
{-# INLINE (<=<) #-}

-- | Repeats an action without end.
forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop
{-# INLINE forever #-}

-- | Fails unless the result passes a test.
mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter test m = m >>= \a -> if test a then return a else mzero
{-# INLINE mfilter #-}

-- | 'filter' with an effect in the test.
filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM test xs = foldr (\x rest -> liftA2 (\keep kept -> if keep then x : kept else kept) (test x) rest) (pure []) xs
{-# INLINE filterM #-}

-- | Maps with an effect, and separates the pairs.
mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f xs = unzip <$> traverse f xs

-- | 'zipWith' with an effect.
zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f as bs = sequenceA (zipWith f as bs)
{-# INLINE zipWithM #-}

-- | 'zipWithM' that discards the results.
zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f as bs = sequenceA_ (zipWith f as bs)
{-# INLINE zipWithM_ #-}

-- | Folds from the left with an effect at each step.
foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM step start t = foldlM step start t
{-# INLINE foldM #-}

-- | 'foldM' that discards the result.
foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ step start t = foldlM step start t >> return ()
{-# INLINE foldM_ #-}

-- | Runs an action a number of times, and collects the results.
replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = go count
  where
    go n = if n <= 0 then pure [] else liftA2 (:) action (go (n - 1))
{-# INLINE replicateM #-}

-- | Runs an action a number of times.
replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = go count
  where
    go n = if n <= 0 then pure () else action *> go (n - 1)
{-# INLINE replicateM_ #-}

-- | 'liftM2' for three computations.
liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f ma mb mc = ma >>= \a -> liftM2 (f a) mb mc

-- | 'liftM2' for four computations.
liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f ma mb mc md = ma >>= \a -> liftM3 (f a) mb mc md

-- | 'liftM2' for five computations.
liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f ma mb mc md me = ma >>= \a -> liftM4 (f a) mb mc md me
