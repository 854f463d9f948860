-- | Finite maps from keys that can be hashed. Values are evaluated. The order of the entries has no meaning,
-- but is the same on every run and every PE. Import this module qualified.
module Data.HashMap.Strict
  ( module Exports, keysSet, singleton, fromList, fromListWith, fromListWithKey, insert, insertWith, adjust, update
  , alter, alterF, unionWith, unionWithKey, differenceWith, intersectionWith, intersectionWithKey
  , map, mapWithKey, mapMaybe, mapMaybeWithKey, traverseWithKey
  ) where

import Data.HashMap.Lazy (keysSet)
import qualified Data.List as List
import Naira.Internal.Container
import Naira.Internal.HashMap.Common (put)
import Naira.Internal.HashMap.Common as Exports hiding (put)
import qualified Naira.Internal.HashMap.Store as Store
import Naira.Internal.HashMap.Trie (HashMap (Leaf), traverseEntries)
import Naira.Internal.Hashable
import Prelude hiding (filter, foldl, foldr, lookup, map, null)

-- | A map of one entry.
singleton :: Hashable k => k -> v -> HashMap k v
singleton key x = hold Strict x (Leaf (hash key) key x)

-- | The map of a list's entries. The last value for a key wins.
fromList :: (Eq k, Hashable k) => [(k, v)] -> HashMap k v
fromList entries = List.foldl' (\t (key, x) -> insert key x t) empty entries
{-# INLINE fromList #-}

-- | From a list, combining the values for a key as @f later earlier@.
fromListWith :: (Eq k, Hashable k) => (v -> v -> v) -> [(k, v)] -> HashMap k v
fromListWith f = Store.fromListWithKey Strict (const f)
{-# INLINE fromListWith #-}

-- | 'fromListWith', with the key.
fromListWithKey :: (Eq k, Hashable k) => (k -> v -> v -> v) -> [(k, v)] -> HashMap k v
fromListWithKey = Store.fromListWithKey Strict

-- | Stores a value at a key, in place of any other.
insert :: (Eq k, Hashable k) => k -> v -> HashMap k v -> HashMap k v
insert key x t = hold Strict x (put key x t)
{-# INLINE insert #-}

-- | Stores a value, or @f new old@ if the key has one.
insertWith :: (Eq k, Hashable k) => (v -> v -> v) -> k -> v -> HashMap k v -> HashMap k v
insertWith f key x = Store.insertWith Strict (f x) key x
{-# INLINE insertWith #-}

-- | Changes the value at a key, if there is one.
adjust :: (Eq k, Hashable k) => (v -> v) -> k -> HashMap k v -> HashMap k v
adjust f = update (Just . f)

-- | Changes or deletes the value at a key, if there is one.
update :: (Eq k, Hashable k) => (v -> Maybe v) -> k -> HashMap k v -> HashMap k v
update = Store.update Strict

-- | Inserts, changes or deletes the value at a key.
alter :: (Eq k, Hashable k) => (Maybe v -> Maybe v) -> k -> HashMap k v -> HashMap k v
alter = Store.alter Strict

-- | 'alter' with an effect.
alterF :: (Functor f, Eq k, Hashable k) => (Maybe v -> f (Maybe v)) -> k -> HashMap k v -> f (HashMap k v)
alterF f key t = fmap (maybe (delete key t) (\x -> insert key x t)) (f $! lookup key t)

-- | The entries of both maps, combining the values where they share a key.
unionWith :: (Eq k, Hashable k) => (v -> v -> v) -> HashMap k v -> HashMap k v -> HashMap k v
unionWith = unionWithKey . const

-- | 'unionWith', with the key.
unionWithKey :: (Eq k, Hashable k) => (k -> v -> v -> v) -> HashMap k v -> HashMap k v -> HashMap k v
unionWithKey f = Store.mergeWithKey Strict (\key x y -> Just (f key x y)) id id

-- | The entries of the first map, changed or deleted where the second has the key.
differenceWith :: (Eq k, Hashable k) => (v -> w -> Maybe v) -> HashMap k v -> HashMap k w -> HashMap k v
differenceWith f = Store.mergeWithKey Strict (const f) id (const empty)

-- | Combines the values of the keys that both maps have.
intersectionWith :: (Eq k, Hashable k) => (u -> v -> w) -> HashMap k u -> HashMap k v -> HashMap k w
intersectionWith = intersectionWithKey . const

-- | 'intersectionWith', with the key.
intersectionWithKey :: (Eq k, Hashable k) => (k -> u -> v -> w) -> HashMap k u -> HashMap k v -> HashMap k w
intersectionWithKey f = Store.mergeWithKey Strict (\key x y -> Just (f key x y)) (const empty) (const empty)

-- | Changes every value.
map :: (v -> w) -> HashMap k v -> HashMap k w
map = mapWithKey . const

-- | 'map', with the key.
mapWithKey :: (k -> v -> w) -> HashMap k v -> HashMap k w
mapWithKey f = Store.mapMaybeWithKey Strict (\key x -> Just (f key x))

-- | Changes or deletes every value.
mapMaybe :: (v -> Maybe w) -> HashMap k v -> HashMap k w
mapMaybe = mapMaybeWithKey . const

-- | 'mapMaybe', with the key.
mapMaybeWithKey :: (k -> v -> Maybe w) -> HashMap k v -> HashMap k w
mapMaybeWithKey = Store.mapMaybeWithKey Strict

-- | Runs an action for each entry.
traverseWithKey :: Applicative f => (k -> v -> f w) -> HashMap k v -> f (HashMap k w)
traverseWithKey = traverseEntries (hold Strict)
