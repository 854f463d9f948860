-- | Finite maps from 'Int' keys, as binary tries. A value is evaluated before it is stored. The type is that of
-- "Data.IntMap.Lazy", so its instances stay lazy. Import this module qualified.
module Data.IntMap.Strict
  ( module Naira.Internal.IntMap.Common, keysSet, restrictKeys, withoutKeys
  , singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromDistinctAscList
  , fromAscListWith, fromAscListWithKey, insert, insertWith, insertWithKey, insertLookupWithKey, adjust
  , adjustWithKey, update, updateWithKey, updateLookupWithKey, alter, alterF, updateMin, updateMax
  , updateMinWithKey, updateMaxWithKey, unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey
  , intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey, mapMaybe, mapMaybeWithKey
  , mapEither, mapEitherWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, traverseWithKey
  , traverseMaybeWithKey
  ) where

import qualified Data.Foldable as Foldable
import Data.IntSet (IntSet)
import qualified Data.IntSet as IntSet
import Naira.Internal.Container
import Naira.Internal.IntMap.Common
import Naira.Internal.IntMap.Keys
import qualified Naira.Internal.IntMap.Store as Store
import Naira.Internal.IntMap.Trie (IntMap (Leaf))
import Prelude hiding (lookup, map)

-- | A map of one entry.
singleton :: Key -> a -> IntMap a
singleton key x = x `seq` Leaf key x
{-# INLINE singleton #-}

-- | A map from a set of keys and a function that gives each one's value.
fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f s = fromList [(key, f key) | key <- IntSet.toList s]
{-# INLINE fromSet #-}

-- | The map of a list's entries. The last value for a key wins.
fromList :: [(Key, a)] -> IntMap a
fromList entries = Store.fromList Strict entries
{-# INLINE fromList #-}

-- | From a list, combining the values for a key as @f later earlier@.
fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f = fromListWithKey (\_ new old -> f new old)
{-# INLINE fromListWith #-}

-- | 'fromListWith', with the key.
fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f = Store.fromListWithKey Strict f
{-# INLINE fromListWithKey #-}

-- | 'fromList' for keys that ascend.
fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromAscList = fromList . lastForEachKey
fromDistinctAscList = fromList

-- | 'fromListWith' for keys that ascend.
fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith = fromListWith

-- | 'fromListWithKey' for keys that ascend.
fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey = fromListWithKey

-- | Stores a value at a key, in place of any other.
insert :: Key -> a -> IntMap a -> IntMap a
insert key x t = x `seq` Store.insert key x t
{-# INLINE insert #-}

-- | Stores a value, or @f new old@ if the key has one.
insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f = insertWithKey (\_ new old -> f new old)
{-# INLINE insertWith #-}

-- | 'insertWith', with the key.
insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f = Store.insertWithKey Strict f
{-# INLINE insertWithKey #-}

-- | 'insertWithKey', which also gives the old value.
insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x t = halves (Halves (lookup key t) (insertWithKey f key x t))

-- | Changes the value at a key, if there is one.
adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f = adjustWithKey (\_ x -> f x)
{-# INLINE adjust #-}

-- | 'adjust', with the key.
adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f = Store.adjustWithKey Strict f
{-# INLINE adjustWithKey #-}

-- | Changes or deletes the value at a key, if there is one.
update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f = updateWithKey (\_ x -> f x)
{-# INLINE update #-}

-- | 'update', with the key.
updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f = Store.alter Strict (\key found -> found >>= f key)
{-# INLINE updateWithKey #-}

-- | 'updateWithKey', which also gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key t = halves (Halves (lookup key t) (updateWithKey f key t))

-- | Inserts, changes or deletes the value at a key.
alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f = Store.alter Strict (\_ found -> f found)
{-# INLINE alter #-}

-- | 'alter' with an effect.
alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key t = fmap (\new -> alter (\_ -> new) key t) (f $! lookup key t)

-- | Changes or deletes the first value, or the last.
updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f = updateMinWithKey (const f)
updateMax f = updateMaxWithKey (const f)

-- | 'updateMin' and 'updateMax', with the key.
updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey = Store.updateMinWithKey Strict
updateMaxWithKey = Store.updateMaxWithKey Strict

-- | The entries of both maps, combining the values where they share a key.
unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f = unionWithKey (\_ x y -> f x y)
{-# INLINE unionWith #-}

-- | 'unionWith', with the key.
unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) id id
{-# INLINE unionWithKey #-}

-- | 'unionWith' over any number of maps, from the left.
unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f maps = Foldable.foldl' (unionWith f) empty maps
{-# INLINE unionsWith #-}

-- | The entries of the first map, changed or deleted where the second has the key.
differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f = differenceWithKey (\_ x y -> f x y)
{-# INLINE differenceWith #-}

-- | 'differenceWith', with the key.
differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f = mergeWithKey f id (\_ -> empty)
{-# INLINE differenceWithKey #-}

-- | Combines the values of the keys that both maps have.
intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f = intersectionWithKey (\_ x y -> f x y)
{-# INLINE intersectionWith #-}

-- | 'intersectionWith', with the key.
intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) (\_ -> empty) (\_ -> empty)
{-# INLINE intersectionWithKey #-}

-- | Combines two maps, given what to do with shared keys and with the parts that only one has.
mergeWithKey :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
             -> IntMap a -> IntMap b -> IntMap c
mergeWithKey f = Store.mergeWithKey Strict f
{-# INLINE mergeWithKey #-}

-- | Changes every value.
map :: (a -> b) -> IntMap a -> IntMap b
map f = mapWithKey (\_ x -> f x)
{-# INLINE map #-}

-- | 'map', with the key.
mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f = Store.mapWithKey Strict f
{-# INLINE mapWithKey #-}

-- | Changes or deletes every value.
mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f = mapMaybeWithKey (\_ x -> f x)
{-# INLINE mapMaybe #-}

-- | 'mapMaybe', with the key.
mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f = Store.mapMaybeWithKey Strict f
{-# INLINE mapMaybeWithKey #-}

-- | Sends every value to one of two maps.
mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f = mapEitherWithKey (const f)

-- | 'mapEither', with the key.
mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f = Store.mapEitherWithKey Strict f

-- | Threads an accumulator through the values, by ascending key.
mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f = mapAccumWithKey (\s _ x -> f s x)

-- | Threads an accumulator through the entries, by ascending key or by descending key.
mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey = Store.mapAccumWithKey Strict
mapAccumRWithKey = Store.mapAccumRWithKey Strict

-- | Changes every key, combining the values of those that become one.
mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f t = fromListWith combine [(f key, x) | (key, x) <- toList t]

-- | Runs an action for each entry, by ascending key.
traverseWithKey :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseWithKey f = Store.traverseWithKey Strict f
{-# INLINE traverseWithKey #-}

-- | 'traverseWithKey' with an action that may delete its entry.
traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey = Store.traverseMaybeWithKey Strict
