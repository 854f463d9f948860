-- | The functions of "Data.HashMap" that store new values, written once for the lazy and the strict interface.
module Naira.Internal.HashMap.Store (insertWith, alter, update, mapMaybeWithKey, mergeWithKey, fromListWithKey) where

import Data.List (foldl')
import Naira.Internal.Container
import Naira.Internal.HashMap.Trie
import Naira.Internal.Hashable

-- | Stores a value, or a function of the old one.
insertWith :: (Eq k, Hashable k) => Values -> (v -> v) -> k -> v -> HashMap k v -> HashMap k v
insertWith values f key new =
  store (\put -> hold values new (put new)) (\old put -> let x = f old in hold values x (put x)) (hash key) key
{-# INLINE insertWith #-}

-- | Changes or deletes a value. If the key is absent, the result is the very same map.
update :: (Eq k, Hashable k) => Values -> (v -> Maybe v) -> k -> HashMap k v -> HashMap k v
update values f key t = let !h = hash key in search (\_ -> t) (\_ -> edit (held values . f) h key t) h key t
{-# INLINE update #-}

-- | Inserts, changes or deletes.
alter :: (Eq k, Hashable k) => Values -> (Maybe v -> Maybe v) -> k -> HashMap k v -> HashMap k v
alter values f key t = case held values (f $! found) of
  Just new -> store ($ new) (\_ put -> put new) h key t
  Nothing -> if null found then t else edit (const Nothing) h key t
  where
    !h = hash key
    found = search (\_ -> Nothing) Just h key t

-- | Changes or deletes every value.
mapMaybeWithKey :: Values -> (k -> v -> Maybe w) -> HashMap k v -> HashMap k w
mapMaybeWithKey values f = mapEntries (\k x -> held values (f k x))
{-# INLINE mapMaybeWithKey #-}

-- | 'merge', for values that are yet to be evaluated.
mergeWithKey
  :: Eq k => Values -> (k -> a -> b -> Maybe c) -> (HashMap k a -> HashMap k c) -> (HashMap k b -> HashMap k c)
  -> HashMap k a -> HashMap k b -> HashMap k c
mergeWithKey values f = merge (\k x y -> held values (f k x y))
{-# INLINE mergeWithKey #-}

-- | Combines the values for a key.
fromListWithKey :: (Eq k, Hashable k) => Values -> (k -> v -> v -> v) -> [(k, v)] -> HashMap k v
fromListWithKey values f entries = foldl' (\t (k, x) -> insertWith values (f k x) k x t) Empty entries
{-# INLINE fromListWithKey #-}
