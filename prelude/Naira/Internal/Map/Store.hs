-- | The functions of "Data.Map" that store new values, written once for the lazy and the strict interface.
module Naira.Internal.Map.Store
  ( insertWithKey, adjustWithKey, alter, updateLookupWithKey, updateAt, updateMinWithKey, updateMaxWithKey
  , mapWithKey, mapMaybeWithKey, mapEitherWithKey, mapAccumWithKey, mapAccumRWithKey
  , traverseWithKey, traverseMaybeWithKey, mergeWithKey
  , fromList, fromListWithKey, fromAscListWithKey, fromDescListWithKey, fromDistinctAscList, insert
  ) where

import Control.Applicative (liftA3)
import Data.List (foldl')
import Naira.Internal.Container
import Naira.Internal.Map.Tree

-- | Stores a value as it is, and replaces an equal key too.
insert :: Ord k => k -> a -> Map k a -> Map k a
insert key x t = edit key (\_ -> leaf key x) (\n _ _ l r -> Node n key x l r) t

-- | Stores a value, or combines it with the old one.
insertWithKey :: Ord k => Values -> (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey values f key new = edit key (\_ -> hold values new (leaf key new)) $ \n _ old l r ->
  let x = f key new old in hold values x (Node n key x l r)
{-# INLINE insertWithKey #-}

-- | Changes a value.
adjustWithKey :: Ord k => Values -> (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey values f key = edit key (\_ -> Tip) $ \n k old l r -> let x = f k old in hold values x (Node n k x l r)
{-# INLINE adjustWithKey #-}

-- | Inserts, changes or deletes. The function is given the key that the map holds, if it holds one.
alter :: Ord k => Values -> (k -> Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter values f key = edit key (\_ -> maybe Tip (leaf key) (held values (f key Nothing))) $ \n k old l r ->
  replace n k (held values (f k (Just old))) l r
{-# INLINE alter #-}

replace :: Int -> k -> Maybe a -> Map k a -> Map k a -> Map k a
replace n k (Just x) l r = Node n k x l r
replace _ _ Nothing l r = append l r
{-# INLINE replace #-}

-- | Changes or deletes, and also gives the new value, or else the deleted one.
updateLookupWithKey :: Ord k => Values -> (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey values f !key = halves . go
  where
    go Tip = Halves Nothing Tip
    go (Node n k x l r) = case compare key k of
      LT -> case go l of Halves found new -> Halves found (balance k x new r)
      GT -> case go r of Halves found new -> Halves found (balance k x l new)
      EQ -> let new = held values (f k x) in Halves (maybe (Just x) Just new) (replace n k new l r)

-- | Changes or deletes the entry at an index.
updateAt :: Values -> (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt values f = go
  where
    go !_ Tip = errorWithoutStackTrace "Map.updateAt: index out of range"
    go i (Node n k x l r) = case compare i (size l) of
      LT -> balance k x (go i l) r
      GT -> balance k x l (go (i - size l - 1) r)
      EQ -> replace n k (held values (f k x)) l r

-- | Changes or deletes the first entry.
updateMinWithKey :: Values -> (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey values f t = if size t == 0 then t else updateAt values f 0 t

-- | Changes or deletes the last entry.
updateMaxWithKey :: Values -> (k -> a -> Maybe a) -> Map k a -> Map k a
updateMaxWithKey values f t = if size t == 0 then t else updateAt values f (size t - 1) t

-- | Changes every value.
mapWithKey :: Values -> (k -> a -> b) -> Map k a -> Map k b
mapWithKey values f = go
  where
    go Tip = Tip
    go (Node n k x l r) = let y = f k x in hold values y (Node n k y (go l) (go r))
{-# INLINE mapWithKey #-}

-- | Changes or deletes every value.
mapMaybeWithKey :: Values -> (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey values f = go
  where
    go Tip = Tip
    go (Node _ k x l r) = let !l' = go l; !r' = go r in linkMaybe k (held values (f k x)) l' r'
{-# INLINE mapMaybeWithKey #-}

-- | Sends every value to one of two maps.
mapEitherWithKey :: Values -> (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey values f = halves . go
  where
    go Tip = Halves Tip Tip
    go (Node _ k x l r) = case go l of
      Halves l1 l2 -> case go r of
        Halves r1 r2 -> case f k x of
          Left y -> hold values y (Halves (link k y l1 r1) (append l2 r2))
          Right z -> hold values z (Halves (append l1 r1) (link k z l2 r2))
{-# INLINE mapEitherWithKey #-}

-- | Threads an accumulator through the entries in ascending order.
mapAccumWithKey :: Values -> (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey values f = go
  where
    go s Tip = (s, Tip)
    go s (Node n k x l r) =
      let (s1, l') = go s l
          (s2, y) = f s1 k x
          (s3, r') = go s2 r
      in hold values y (s3, Node n k y l' r')

-- | Threads an accumulator through the entries in descending order.
mapAccumRWithKey :: Values -> (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumRWithKey values f s = fmap mirror . mapAccumWithKey values f s . mirror

mirror :: Map k a -> Map k a
mirror Tip = Tip
mirror (Node n k x l r) = Node n k x (mirror r) (mirror l)

-- | Runs an action for each entry in ascending order.
traverseWithKey :: Applicative f => Values -> (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey values f = go
  where
    go Tip = pure Tip
    go (Node 1 k x _ _) = fmap (\y -> hold values y (leaf k y)) (f k x)
    go (Node n k x l r) = liftA3 (\l' y r' -> hold values y (Node n k y l' r')) (go l) (f k x) (go r)
{-# INLINE traverseWithKey #-}

-- | Runs an action that may delete its entry.
traverseMaybeWithKey :: Applicative f => Values -> (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey values f = fmap (mapMaybeWithKey values (\_ found -> found)) . traverseWithKey Lazy f

-- | 'merge', for values that are yet to be evaluated.
mergeWithKey :: Ord k => Values -> (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
             -> Map k a -> Map k b -> Map k c
mergeWithKey values f = merge (\k x y -> held values (f k x y))
{-# INLINE mergeWithKey #-}

-- | The last value for a key wins. While the keys ascend, each takes constant time.
fromList :: Ord k => Values -> [(k, a)] -> Map k a
fromList values = ascend Bottom
  where
    ascend !stack [] = collapse stack
    ascend stack entries@((k, x) : rest) = case stack of
      Pending _ latest _ _ | latest >= k -> scatter (collapse stack) entries
      _ -> hold values x (ascend (push k x stack) rest)
    scatter !t [] = t
    scatter t ((k, x) : rest) = hold values x (scatter (insert k x t) rest)

-- | Combines the values for a key.
fromListWithKey :: Ord k => Values -> (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey values f entries = foldl' (\t (k, x) -> insertWithKey values f k x t) Tip entries
{-# INLINE fromListWithKey #-}

-- | From keys that ascend strictly.
fromDistinctAscList :: Values -> [(k, a)] -> Map k a
fromDistinctAscList values entries = collapse (foldl' (\stack (k, x) -> hold values x (push k x stack)) Bottom entries)
{-# INLINE fromDistinctAscList #-}

-- | From keys that ascend, combining the values for a key.
fromAscListWithKey :: Eq k => Values -> (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey values f = collapse . foldl' add Bottom
  where
    add (Pending l latest old rest) (k, new) | k == latest = let x = f k new old in hold values x (Pending l k x rest)
    add stack (k, x) = hold values x (push k x stack)

-- | From keys that descend, combining the values for a key.
fromDescListWithKey :: Eq k => Values -> (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey values f = mirror . fromAscListWithKey values f
