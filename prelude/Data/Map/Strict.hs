-- | Finite maps from ordered keys, as balanced trees. A value is evaluated before it is stored. The type is that of
-- "Data.Map.Lazy", so its instances stay lazy. Import this module qualified.
module Data.Map.Strict
  ( module Naira.Internal.Map.Common, keysSet, restrictKeys, withoutKeys
  , singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList, fromAscListWith
  , fromAscListWithKey, fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctAscList
  , fromDistinctDescList, insert, insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey
  , update, updateWithKey, updateLookupWithKey, alter, alterF, updateAt, updateMin, updateMax
  , updateMinWithKey, updateMaxWithKey, unionWith, unionWithKey, unionsWith, differenceWith, differenceWithKey
  , intersectionWith, intersectionWithKey, mergeWithKey, map, mapWithKey, mapMaybe, mapMaybeWithKey
  , mapEither, mapEitherWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeysWith, traverseWithKey
  , traverseMaybeWithKey
  ) where

import qualified Data.Foldable as Foldable
import Naira.Internal.Container
import Naira.Internal.Map.Common
import qualified Naira.Internal.Map.Store as Store
import Naira.Internal.Map.Tree (leaf)
import Naira.Internal.Set
import Prelude hiding (lookup, map)

-- | A map of one entry.
singleton :: k -> a -> Map k a
singleton key x = x `seq` leaf key x
{-# INLINE singleton #-}

-- | A map from a set of keys and a function that gives each one's value.
fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set t) = mapWithKey (\key _ -> f key) t
{-# INLINE fromSet #-}

-- | The map of a list's entries. The last value for a key wins.
fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = Store.fromList Strict entries
{-# INLINE fromList #-}

-- | From a list, combining the values for a key as @f later earlier@.
fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = fromListWithKey (\_ new old -> f new old)
{-# INLINE fromListWith #-}

-- | 'fromListWith', with the key.
fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Store.fromListWithKey Strict f
{-# INLINE fromListWithKey #-}

-- | 'fromList' for keys that ascend, in linear time.
fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromDistinctAscList . lastForEachKey

-- | 'fromListWith' for keys that ascend.
fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (const f)

-- | 'fromListWithKey' for keys that ascend.
fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey = Store.fromAscListWithKey Strict

-- | 'fromList' for keys that descend, in linear time.
fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList = fromDistinctDescList . lastForEachKey

-- | 'fromListWith' for keys that descend.
fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f = fromDescListWithKey (const f)

-- | 'fromListWithKey' for keys that descend.
fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey = Store.fromDescListWithKey Strict

-- | 'fromList' for keys that ascend strictly.
fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList entries = Store.fromDistinctAscList Strict entries

-- | 'fromList' for keys that descend strictly.
fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList = fromDistinctAscList . reverse

-- | Stores a value at a key, in place of any other.
insert :: Ord k => k -> a -> Map k a -> Map k a
insert key x t = x `seq` Store.insert key x t
{-# INLINE insert #-}

-- | Stores a value, or @f new old@ if the key has one.
insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f = insertWithKey (\_ new old -> f new old)
{-# INLINE insertWith #-}

-- | 'insertWith', with the key.
insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f = Store.insertWithKey Strict f
{-# INLINE insertWithKey #-}

-- | 'insertWithKey', which also gives the old value.
insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key x t = halves (Halves (lookup key t) (insertWithKey f key x t))

-- | Changes the value at a key, if there is one.
adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (\_ x -> f x)
{-# INLINE adjust #-}

-- | 'adjust', with the key.
adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = Store.adjustWithKey Strict f
{-# INLINE adjustWithKey #-}

-- | Changes or deletes the value at a key, if there is one.
update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = updateWithKey (\_ x -> f x)
{-# INLINE update #-}

-- | 'update', with the key.
updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f = Store.alter Strict (\key found -> found >>= f key)
{-# INLINE updateWithKey #-}

-- | 'updateWithKey', which also gives the new value, or else the deleted one.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey = Store.updateLookupWithKey Strict

-- | Inserts, changes or deletes the value at a key.
alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f = Store.alter Strict (\_ found -> f found)
{-# INLINE alter #-}

-- | 'alter' with an effect.
alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key t = fmap (\new -> alter (\_ -> new) key t) (f $! lookup key t)

-- | Changes or deletes the entry at an index.
updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt = Store.updateAt Strict

-- | Changes or deletes the first value, or the last.
updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (const f)
updateMax f = updateMaxWithKey (const f)

-- | 'updateMin' and 'updateMax', with the key.
updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey = Store.updateMinWithKey Strict
updateMaxWithKey = Store.updateMaxWithKey Strict

-- | The entries of both maps, combining the values where they share a key.
unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (\_ x y -> f x y)
{-# INLINE unionWith #-}

-- | 'unionWith', with the key.
unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) id id
{-# INLINE unionWithKey #-}

-- | 'unionWith' over any number of maps, from the left.
unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f maps = Foldable.foldl' (unionWith f) empty maps
{-# INLINE unionsWith #-}

-- | The entries of the first map, changed or deleted where the second has the key.
differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (\_ x y -> f x y)
{-# INLINE differenceWith #-}

-- | 'differenceWith', with the key.
differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = mergeWithKey f id (\_ -> empty)
{-# INLINE differenceWithKey #-}

-- | Combines the values of the keys that both maps have.
intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (\_ x y -> f x y)
{-# INLINE intersectionWith #-}

-- | 'intersectionWith', with the key.
intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) (\_ -> empty) (\_ -> empty)
{-# INLINE intersectionWithKey #-}

-- | Combines two maps, given what to do with shared keys and with the parts that only one has.
mergeWithKey :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
             -> Map k a -> Map k b -> Map k c
mergeWithKey f = Store.mergeWithKey Strict f
{-# INLINE mergeWithKey #-}

-- | Changes every value.
map :: (a -> b) -> Map k a -> Map k b
map f = mapWithKey (\_ x -> f x)
{-# INLINE map #-}

-- | 'map', with the key.
mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f = Store.mapWithKey Strict f
{-# INLINE mapWithKey #-}

-- | Changes or deletes every value.
mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (\_ x -> f x)
{-# INLINE mapMaybe #-}

-- | 'mapMaybe', with the key.
mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = Store.mapMaybeWithKey Strict f
{-# INLINE mapMaybeWithKey #-}

-- | Sends every value to one of two maps.
mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (const f)

-- | 'mapEither', with the key.
mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f = Store.mapEitherWithKey Strict f

-- | Threads an accumulator through the values, by ascending key.
mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f = mapAccumWithKey (\s _ x -> f s x)

-- | Threads an accumulator through the entries, by ascending key or by descending key.
mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey = Store.mapAccumWithKey Strict
mapAccumRWithKey = Store.mapAccumRWithKey Strict

-- | Changes every key, combining the values of those that become one.
mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f t = fromListWith combine [(f key, x) | (key, x) <- toList t]

-- | Runs an action for each entry, by ascending key.
traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f = Store.traverseWithKey Strict f
{-# INLINE traverseWithKey #-}

-- | 'traverseWithKey' with an action that may delete its entry.
traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey = Store.traverseMaybeWithKey Strict
