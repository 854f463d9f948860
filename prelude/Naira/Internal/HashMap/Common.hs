{-# LANGUAGE TypeFamilies #-}

-- | The part of "Data.HashMap" that is the same in the lazy and the strict interface, and the instances.
module Naira.Internal.HashMap.Common
  ( HashMap, empty, null, size, member, lookup, (!?), findWithDefault, lookupDefault, (!), delete
  , union, unions, difference, intersection, compose, isSubmapOf, isSubmapOfBy, mapKeys, filter, filterWithKey
  , foldMapWithKey, foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey'
  , keys, elems, toList, put
  ) where

import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.List (sortBy)
import Data.Ord (comparing)
import Naira.Internal.Base (build)
import Naira.Internal.Container
import qualified Naira.Internal.HashMap.Store as Store
import Naira.Internal.HashMap.Trie
import Naira.Internal.Hashable
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Naira.Internal.NFData (NFData (..))
import Prelude hiding (filter, foldl, foldr, lookup, null)

infixl 9 !

instance (Eq k, Eq v) => Eq (HashMap k v) where (==) = eq1

instance Eq k => Eq1 (HashMap k) where
  liftEq same s t = size s == size t && within same s t

-- The order is lawful, and has no other meaning.
instance (Ord k, Ord v) => Ord (HashMap k v) where compare = compare1

instance Ord k => Ord1 (HashMap k) where
  liftCompare order s t = liftCompare (liftCompare order) (sorted s) (sorted t)
    where
      sorted :: HashMap k a -> [(k, a)]
      sorted = sortBy (comparing fst) . toList

instance (Show k, Show v) => Show (HashMap k v) where
  showsPrec precedence = showsFromList precedence . toList

instance Show k => Show1 (HashMap k) where
  liftShowsPrec one many precedence = showsUnaryWith (\_ -> liftShowList one many) "fromList" precedence . toList

instance (Eq k, Hashable k, Read k, Read v) => Read (HashMap k v) where
  readsPrec = readsFromList (Foldable.foldl' (\t (k, x) -> put k x t) Empty)

instance (Eq k, Hashable k) => Semigroup (HashMap k v) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance (Eq k, Hashable k) => Monoid (HashMap k v) where
  mempty = Empty
  mconcat = unions

instance Functor (HashMap k) where
  fmap f = mapEntries (\_ x -> Just (f x))

instance Foldable (HashMap k) where
  foldr = foldr
  {-# INLINE foldr #-}
  foldl' = foldl'
  {-# INLINE foldl' #-}
  null = null

instance Traversable (HashMap k) where
  traverse f = traverseEntries (const id) (const f)

instance (Eq k, Hashable k) => Exts.IsList (HashMap k v) where
  type Item (HashMap k v) = (k, v)
  fromList = Foldable.foldl' (\t (k, x) -> put k x t) Empty
  toList = toList

instance (NFData k, NFData v) => NFData (HashMap k v) where
  rnf = foldlWithKey' (\_ k x -> rnf k `seq` rnf x) ()

-- A sum does not depend on the order of the entries.
instance (Hashable k, Hashable v) => Hashable (HashMap k v) where
  hashWithSalt salt = mixIn salt . foldlWithKey' (\total k x -> let h = hash (k, x) in total + h * (2 * h + 1)) 0

-- | The map with no entries.
empty :: HashMap k v
empty = Empty

-- | Whether there are no entries.
null :: HashMap k v -> Bool
null Empty = True
null _ = False

-- | The number of entries, in linear time.
size :: HashMap k v -> Int
size = foldl' (\count _ -> count + 1) 0

-- | Stores a value as it is.
put :: (Eq k, Hashable k) => k -> v -> HashMap k v -> HashMap k v
put key x = store ($ x) (\_ next -> next x) (hash key) key

-- | Whether a key is present.
member :: (Eq k, Hashable k) => k -> HashMap k v -> Bool
member key = search (\_ -> False) (\_ -> True) (hash key) key

-- | The value at a key.
lookup :: (Eq k, Hashable k) => k -> HashMap k v -> Maybe v
lookup key = search (\_ -> Nothing) Just (hash key) key

-- | 'lookup' as an operator.
(!?) :: (Eq k, Hashable k) => HashMap k v -> k -> Maybe v
t !? key = lookup key t

-- | The value at a key, or a default.
findWithDefault, lookupDefault :: (Eq k, Hashable k) => v -> k -> HashMap k v -> v
findWithDefault fallback key = search (\_ -> fallback) id (hash key) key
lookupDefault = findWithDefault

-- | The value at a key that must be there.
(!) :: (Eq k, Hashable k) => HashMap k v -> k -> v
t ! key = search (\_ -> errorWithoutStackTrace "Data.HashMap.Internal.(!): key not found") id (hash key) key t

-- | Removes a key, if it is there.
delete :: (Eq k, Hashable k) => k -> HashMap k v -> HashMap k v
delete = Store.update Lazy (const Nothing)

-- | The entries of both. The first map wins where they share a key.
union :: (Eq k, Hashable k) => HashMap k v -> HashMap k v -> HashMap k v
union = merge (\_ x _ -> Just x) id id

-- | The entries of all. The earliest map wins.
unions :: (Eq k, Hashable k) => [HashMap k v] -> HashMap k v
unions = Foldable.foldl' union Empty

-- | The entries of the first map whose keys the second lacks, and those whose keys it has.
difference, intersection :: (Eq k, Hashable k) => HashMap k v -> HashMap k w -> HashMap k v
difference = merge (\_ _ _ -> Nothing) id (const Empty)
intersection = merge (\_ x _ -> Just x) (const Empty) (const Empty)

-- | Looks up each value of the second map in the first.
compose :: (Eq b, Hashable b) => HashMap b c -> HashMap a b -> HashMap a c
compose after !before = if null after then Empty else mapEntries (\_ x -> lookup x after) before

-- | Whether every entry of the first map is in the second.
isSubmapOf :: (Eq k, Hashable k, Eq v) => HashMap k v -> HashMap k v -> Bool
isSubmapOf = within (==)

-- | The same test, with a relation on values.
isSubmapOfBy :: (Eq k, Hashable k) => (v -> w -> Bool) -> HashMap k v -> HashMap k w -> Bool
isSubmapOfBy = within

-- | Changes every key. Where two become one, either value may win.
mapKeys :: (Eq j, Hashable j) => (k -> j) -> HashMap k v -> HashMap j v
mapKeys f = foldlWithKey' (\t k x -> put (f k) x t) Empty

-- | The entries whose values pass a test.
filter :: (v -> Bool) -> HashMap k v -> HashMap k v
filter passes = filterWithKey (const passes)

-- | The entries that pass a test.
filterWithKey :: (k -> v -> Bool) -> HashMap k v -> HashMap k v
filterWithKey passes = mapEntries (\k x -> if passes k x then Just x else Nothing)

-- | Combines the entries in a monoid.
foldMapWithKey :: Monoid m => (k -> v -> m) -> HashMap k v -> m
foldMapWithKey f = foldrEntries (\k x rest -> f k x <> rest) mempty

-- | Folds the entries from the right, lazily or with an evaluated accumulator.
foldrWithKey, foldrWithKey' :: (k -> v -> r -> r) -> r -> HashMap k v -> r
foldrWithKey = foldrEntries
foldrWithKey' f end t = Foldable.foldl' (\z (k, x) -> f k x z) end (reverse (toList t))
{-# INLINE foldrWithKey #-}

-- | Folds the entries from the left, lazily or with an evaluated accumulator.
foldlWithKey, foldlWithKey' :: (r -> k -> v -> r) -> r -> HashMap k v -> r
foldlWithKey f start t = Foldable.foldl (\z (k, x) -> f z k x) start (toList t)
foldlWithKey' = foldlEntries'
{-# INLINE foldlWithKey' #-}

-- | Folds the values from the right.
foldr, foldr' :: (v -> r -> r) -> r -> HashMap k v -> r
foldr f = foldrEntries (\_ x z -> f x z)
foldr' f = foldrWithKey' (\_ x z -> f x z)
{-# INLINE foldr #-}

-- | Folds the values from the left.
foldl, foldl' :: (r -> v -> r) -> r -> HashMap k v -> r
foldl f = foldlWithKey (\z _ x -> f z x)
foldl' f = foldlEntries' (\z _ x -> f z x)
{-# INLINE foldl' #-}

-- | The keys.
keys :: HashMap k v -> [k]
keys t = build (\cons nil -> foldrEntries (\k _ rest -> cons k rest) nil t)
{-# INLINE keys #-}

-- | The values.
elems :: HashMap k v -> [v]
elems t = build (\cons nil -> foldr cons nil t)
{-# INLINE elems #-}

-- | The entries.
toList :: HashMap k v -> [(k, v)]
toList t = build (\cons nil -> foldrEntries (\k x rest -> cons (k, x) rest) nil t)
{-# INLINE toList #-}
