-- | The functions of "Data.IntMap" that store new values, written once for the lazy and the strict interface.
module Naira.Internal.IntMap.Store
  ( insert, insertWithKey, adjustWithKey, alter, updateMinWithKey, updateMaxWithKey
  , mapWithKey, mapMaybeWithKey, mapEitherWithKey, mapAccumWithKey, mapAccumRWithKey
  , traverseWithKey, traverseMaybeWithKey, mergeWithKey, fromList, fromListWithKey
  ) where

import Control.Applicative (liftA2)
import Data.List (foldl')
import Naira.Internal.Container
import Naira.Internal.IntMap.Trie

leaf :: Values -> Key -> a -> IntMap a
leaf values key x = hold values x (Leaf key x)
{-# INLINE leaf #-}

-- | Stores a value as it is.
insert :: Key -> a -> IntMap a -> IntMap a
insert key x t = edit key (\_ -> Leaf key x) (\_ -> Leaf key x) t

-- | Stores a value, or combines it with the old one.
insertWithKey :: Values -> (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey values f key new = edit key (\_ -> leaf values key new) (\old -> leaf values key (f key new old))
{-# INLINE insertWithKey #-}

-- | Changes a value.
adjustWithKey :: Values -> (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey values f key = edit key (\_ -> Nil) (\old -> leaf values key (f key old))
{-# INLINE adjustWithKey #-}

-- | Inserts, changes or deletes.
alter :: Values -> (Key -> Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter values f key =
  edit key (\_ -> leafMaybe key (held values (f key Nothing))) (\old -> leafMaybe key (held values (f key (Just old))))
{-# INLINE alter #-}

-- | Changes or deletes the first entry, or the last.
updateMinWithKey, updateMaxWithKey :: Values -> (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey values f (Branch pivot l r) = branch pivot (updateMinWithKey values f l) r
updateMinWithKey values f t = mapMaybeWithKey values f t
updateMaxWithKey values f (Branch pivot l r) = branch pivot l (updateMaxWithKey values f r)
updateMaxWithKey values f t = mapMaybeWithKey values f t

-- | Changes every value.
mapWithKey :: Values -> (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey values f = go
  where
    go (Branch pivot l r) = Branch pivot (go l) (go r)
    go (Leaf k x) = leaf values k (f k x)
    go Nil = Nil
{-# INLINE mapWithKey #-}

-- | Changes or deletes every value.
mapMaybeWithKey :: Values -> (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey values f = go
  where
    go (Branch pivot l r) = branch pivot (go l) (go r)
    go (Leaf k x) = leafMaybe k (held values (f k x))
    go Nil = Nil
{-# INLINE mapMaybeWithKey #-}

-- | Sends every value to one of two maps.
mapEitherWithKey :: Values -> (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey values f = halves . go
  where
    go (Branch pivot l r) = case go l of
      Halves l1 l2 -> case go r of Halves r1 r2 -> Halves (branch pivot l1 r1) (branch pivot l2 r2)
    go (Leaf k x) = either (\y -> Halves (leaf values k y) Nil) (\z -> Halves Nil (leaf values k z)) (f k x)
    go Nil = Halves Nil Nil
{-# INLINE mapEitherWithKey #-}

-- | Threads an accumulator through the entries in ascending order.
mapAccumWithKey :: Values -> (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey values f = go
  where
    go s (Branch pivot l r) = let (s1, l') = go s l; (s2, r') = go s1 r in (s2, Branch pivot l' r')
    go s (Leaf k x) = let (s1, y) = f s k x in hold values y (s1, Leaf k y)
    go s Nil = (s, Nil)

-- | Threads an accumulator through the entries in descending order.
mapAccumRWithKey :: Values -> (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumRWithKey values f s = fmap mirror . mapAccumWithKey values f s . mirror
  where
    mirror :: IntMap c -> IntMap c
    mirror (Branch pivot l r) = Branch pivot (mirror r) (mirror l)
    mirror t = t

-- | Runs an action for each entry in ascending order.
traverseWithKey :: Applicative f => Values -> (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseWithKey values f = go
  where
    go (Branch pivot l r) = liftA2 (Branch pivot) (go l) (go r)
    go (Leaf k x) = fmap (leaf values k) (f k x)
    go Nil = pure Nil
{-# INLINE traverseWithKey #-}

-- | Runs an action that may delete its entry.
traverseMaybeWithKey :: Applicative f => Values -> (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey values f = fmap (mapMaybeWithKey values (\_ found -> found)) . traverseWithKey Lazy f

-- | 'merge', for values that are yet to be evaluated.
mergeWithKey :: Values -> (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
             -> IntMap a -> IntMap b -> IntMap c
mergeWithKey values f = merge (\k x y -> held values (f k x y))
{-# INLINE mergeWithKey #-}

-- | The last value for a key wins.
fromList :: Values -> [(Key, a)] -> IntMap a
fromList values entries = foldl' (\t (k, x) -> hold values x (insert k x t)) Nil entries
{-# INLINE fromList #-}

-- | Combines the values for a key.
fromListWithKey :: Values -> (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey values f entries = foldl' (\t (k, x) -> insertWithKey values f k x t) Nil entries
{-# INLINE fromListWithKey #-}
