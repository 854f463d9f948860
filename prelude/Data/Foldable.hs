-- | Containers that can be folded to a summary.
module Data.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Naira.Internal.Base (oneShot)
import Naira.Internal.Foldable (Foldable (..), reduceOr)
import Naira.Internal.Monad (Alternative (..), MonadPlus)

-- | Folds from the right with an effect at each step.
foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM step end t = foldl (\continue a acc -> step a acc >>= continue) return t end
{-# INLINE foldrM #-}

-- | Folds from the left with an effect at each step.
foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM step start t = foldr (\a continue -> oneShot (\acc -> step acc a >>= continue)) return t start
{-# INLINE foldlM #-}

-- | Runs an action for each element, and discards the results.
traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = foldr (\a rest -> f a *> rest) (pure ()) t
{-# INLINE traverse_ #-}

-- | 'traverse_' with the container first.
for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t
{-# INLINE for_ #-}

-- | 'mapM_' with the container first.
forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t
{-# INLINE forM_ #-}

-- | Runs the actions in order, and discards the results.
sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ t = traverse_ id t
{-# INLINE sequenceA_ #-}

-- | The choice among all the alternatives.
asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum t = foldr (<|>) empty t
{-# INLINE asum #-}

-- | 'asum' for a monad.
msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum t = asum t
{-# INLINE msum #-}

-- | The last of the greatest elements.
maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order t = reduceOr "maximumBy" (\best a -> case order best a of { GT -> best; _ -> a }) t
{-# INLINE maximumBy #-}

-- | The first of the least elements.
minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order t = reduceOr "minimumBy" (\best a -> case order best a of { GT -> a; _ -> best }) t
{-# INLINE minimumBy #-}

-- | The first element that passes a test.
find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find test t = foldr (\a later -> if test a then Just a else later) Nothing t
{-# INLINE find #-}
