{-# LANGUAGE TypeFamilies #-}

-- | The part of "Data.IntMap" that is the same in the lazy and the strict interface, and the instances.
module Naira.Internal.IntMap.Common
  ( IntMap, Key, empty, null, size
    -- * Searching
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupLE, lookupGT, lookupGE
    -- * Combining
  , delete, union, unions, difference, (\\), intersection, disjoint, compose
  , isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy
    -- * Folds and lists
  , foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', foldMapWithKey
  , elems, keys, assocs, toList, toAscList, toDescList, mapKeys, mapKeysMonotonic
    -- * Parts
  , filter, filterWithKey, partition, partitionWithKey, split, splitLookup, splitRoot
    -- * The ends
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, minViewWithKey, maxViewWithKey
  ) where

import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Naira.Internal.Base (build)
import Naira.Internal.Container
import qualified Naira.Internal.IntMap.Store as Store
import Naira.Internal.IntMap.Trie
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.List (reduceOr)
import Naira.Internal.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Naira.Internal.NFData (NFData (..))
import Prelude hiding (filter, foldl, foldr, lookup, null)

infixl 9 !, !?, \\

-- Equal maps have the same shape.
instance Eq a => Eq (IntMap a) where
  Branch p sl sr == Branch q tl tr = p == q && sl == tl && sr == tr
  Leaf j x == Leaf k y = j == k && x == y
  s == t = null s && null t

instance Ord a => Ord (IntMap a) where
  compare s t = compare (toList s) (toList t)

instance Show a => Show (IntMap a) where
  showsPrec precedence = showsFromList precedence . toList

instance Read a => Read (IntMap a) where
  readsPrec = readsFromList (Store.fromList Lazy)

instance Semigroup (IntMap a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid (IntMap a) where
  mempty = Nil
  mconcat = unions

instance Functor IntMap where
  fmap f = Store.mapWithKey Lazy (\_ x -> f x)
  {-# INLINE fmap #-}

instance Foldable IntMap where
  foldr = foldr
  {-# INLINE foldr #-}
  foldl = foldl
  {-# INLINE foldl #-}
  foldr' = foldr'
  {-# INLINE foldr' #-}
  foldl' = foldl'
  {-# INLINE foldl' #-}
  foldMap f = foldMapWithKey (\_ x -> f x)
  {-# INLINE foldMap #-}
  length = size
  null = null
  maximum t = reduceOr (noExtreme "maximum" "Data.IntMap") max (elems t)
  minimum t = reduceOr (noExtreme "minimum" "Data.IntMap") min (elems t)
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Traversable IntMap where
  traverse f = Store.traverseWithKey Lazy (\_ x -> f x)
  {-# INLINE traverse #-}

instance Exts.IsList (IntMap a) where
  type Item (IntMap a) = (Key, a)
  fromList = Store.fromList Lazy
  toList = toList

instance NFData a => NFData (IntMap a) where
  rnf = foldl' (\_ x -> rnf x) ()

instance Eq1 IntMap where
  liftEq same s t = liftEq (liftEq same) (toList s) (toList t)

instance Ord1 IntMap where
  liftCompare order s t = liftCompare (liftCompare order) (toList s) (toList t)

instance Show1 IntMap where
  liftShowsPrec one many precedence = showsUnaryWith (\_ -> liftShowList one many) "fromList" precedence . toList

instance Read1 IntMap where
  liftReadsPrec one many = readsData (readsUnaryWith (\_ -> liftReadList one many) "fromList" (Store.fromList Lazy))

-- | The map with no entries.
empty :: IntMap a
empty = Nil

-- | Whether there are no entries.
null :: IntMap a -> Bool
null Nil = True
null _ = False

-- | The number of entries, in linear time.
size :: IntMap a -> Int
size t = foldl' (\count _ -> count + 1) 0 t

-- | The value at a key.
lookup :: Key -> IntMap a -> Maybe a
lookup key t = search (\_ -> Nothing) Just key t

-- | 'lookup' as an operator.
(!?) :: IntMap a -> Key -> Maybe a
t !? key = lookup key t

-- | The value at a key that must be there.
(!) :: IntMap a -> Key -> a
t ! key = search (\_ -> noSuchKey key) id key t

noSuchKey :: Key -> a
noSuchKey key = errorWithoutStackTrace ("IntMap.!: key " ++ show key ++ " is not an element of the map")
{-# NOINLINE noSuchKey #-}

-- | The value at a key, or a default.
findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback key t = search (\_ -> fallback) id key t

-- | Whether a key is present, and whether it is absent.
member, notMember :: Key -> IntMap a -> Bool
member key t = search (\_ -> False) (\_ -> True) key t
notMember key t = not (member key t)

-- | The nearest entry below a key, at or below it, above it, and at or above it.
lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key t = if key == minBound then Nothing else lookupLE (key - 1) t
lookupLE !key = go Nil
  where
    go !below (Branch pivot l r) = if key < pivot then go below l else go l r
    go _ (Leaf k x) | k <= key = Just (k, x)
    go below _ = lookupMax below
lookupGT key t = if key == maxBound then Nothing else lookupGE (key + 1) t
lookupGE !key = go Nil
  where
    go !above (Branch pivot l r) = if key < pivot then go r l else go above r
    go _ (Leaf k x) | k >= key = Just (k, x)
    go above _ = lookupMin above

-- | Removes a key, if it is there.
delete :: Key -> IntMap a -> IntMap a
delete key t = edit key (\_ -> Nil) (\_ -> Nil) t

-- | The entries of both. The first map wins where they share a key.
union :: IntMap a -> IntMap a -> IntMap a
union s t = merge (\_ x _ -> Just x) id id s t

-- | The entries of all. The earliest map wins.
unions :: Foldable f => f (IntMap a) -> IntMap a
unions maps = Foldable.foldl' union Nil maps

-- | The entries of the first map whose keys the second lacks.
difference, (\\) :: IntMap a -> IntMap b -> IntMap a
difference s t = merge (\_ _ _ -> Nothing) id (\_ -> Nil) s t
s \\ t = difference s t

-- | The entries of the first map whose keys the second has.
intersection :: IntMap a -> IntMap b -> IntMap a
intersection s t = merge (\_ x _ -> Just x) (\_ -> Nil) (\_ -> Nil) s t

-- | Whether the maps share no key.
disjoint :: IntMap a -> IntMap b -> Bool
disjoint s t = not (meets (\_ _ -> True) s t)

-- | Looks up each value of the second map in the first.
compose :: IntMap a -> IntMap Int -> IntMap a
compose after !before = if null after then empty else Store.mapMaybeWithKey Lazy (\_ x -> lookup x after) before

-- | Whether every entry of the first map is in the second, and whether the second also has more.
isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

-- | The same tests, with a relation on values.
isSubmapOfBy, isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy related = go
  where
    go s@(Branch p sl sr) (Branch q tl tr)
      | p == q = go sl tl && go sr tr
      | otherwise = go s (if p < q then tl else tr)
    go (Leaf k x) t = search (\_ -> False) (related x) k t
    go s _ = null s
isProperSubmapOfBy related s t = isSubmapOfBy related s t && not (isSubmapOfBy (\_ _ -> True) t s)

-- | Folds the entries from the right, lazily or with an evaluated accumulator.
foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f = go
  where
    go z (Branch _ l r) = go (go z r) l
    go z (Leaf k x) = f k x z
    go z Nil = z
foldrWithKey' f = go
  where
    go !z (Branch _ l r) = go (go z r) l
    go z (Leaf k x) = f k x z
    go z Nil = z
{-# INLINE foldrWithKey #-}
{-# INLINE foldrWithKey' #-}

-- | Folds the entries from the left, lazily or with an evaluated accumulator.
foldlWithKey, foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey f = go
  where
    go z (Branch _ l r) = go (go z l) r
    go z (Leaf k x) = f z k x
    go z Nil = z
foldlWithKey' f = go
  where
    go !z (Branch _ l r) = go (go z l) r
    go z (Leaf k x) = f z k x
    go z Nil = z
{-# INLINE foldlWithKey #-}
{-# INLINE foldlWithKey' #-}

-- | Folds the values from the right.
foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f = foldrWithKey (\_ x z -> f x z)
foldr' f = foldrWithKey' (\_ x z -> f x z)
{-# INLINE foldr #-}
{-# INLINE foldr' #-}

-- | Folds the values from the left.
foldl, foldl' :: (b -> a -> b) -> b -> IntMap a -> b
foldl f = foldlWithKey (\z _ x -> f z x)
foldl' f = foldlWithKey' (\z _ x -> f z x)
{-# INLINE foldl #-}
{-# INLINE foldl' #-}

-- | Combines the entries in a monoid, in ascending order.
foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f = go
  where
    go (Branch _ l r) = go l <> go r
    go (Leaf k x) = f k x
    go Nil = mempty
{-# INLINE foldMapWithKey #-}

-- | The values, by ascending key.
elems :: IntMap a -> [a]
elems t = build (\cons nil -> foldr cons nil t)
{-# INLINE elems #-}

-- | The keys, in ascending order.
keys :: IntMap a -> [Key]
keys t = build (\cons nil -> foldrWithKey (\k _ rest -> cons k rest) nil t)
{-# INLINE keys #-}

-- | The entries, by ascending key.
toList, toAscList, assocs :: IntMap a -> [(Key, a)]
toList t = build (\cons nil -> foldrWithKey (\k x rest -> cons (k, x) rest) nil t)
toAscList t = toList t
assocs t = toList t
{-# INLINE toList #-}
{-# INLINE toAscList #-}
{-# INLINE assocs #-}

-- | The entries, by descending key.
toDescList :: IntMap a -> [(Key, a)]
toDescList t = build (\cons nil -> foldlWithKey (\rest k x -> cons (k, x) rest) nil t)
{-# INLINE toDescList #-}

-- | Changes every key. Where two become one, the value of the greater wins.
mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f t = foldlWithKey' (\done k x -> Store.insert (f k) x done) Nil t
mapKeysMonotonic = mapKeys

-- | The entries whose values pass a test.
filter :: (a -> Bool) -> IntMap a -> IntMap a
filter passes = filterWithKey (\_ x -> passes x)
{-# INLINE filter #-}

-- | The entries that pass a test.
filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey passes = Store.mapMaybeWithKey Lazy (\k x -> if passes k x then Just x else Nothing)
{-# INLINE filterWithKey #-}

-- | The entries whose values pass a test, and the others.
partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition passes = partitionWithKey (\_ x -> passes x)

-- | The entries that pass a test, and the others.
partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey passes = Store.mapEitherWithKey Lazy (\k x -> if passes k x then Left x else Right x)

-- | The entries below a key, and those above it.
split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key t = case splitAround key t of Split below _ above -> (below, above)

-- | 'split', with the value at the key.
splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key t = case splitAround key t of Split below found above -> (below, found, above)

-- | A few pieces in ascending order, in constant time.
splitRoot :: IntMap a -> [IntMap a]
splitRoot (Branch _ l r) = [l, r]
splitRoot t = [t | not (null t)]

-- | The first entry, and the last.
lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (Branch _ l _) = lookupMin l
lookupMin (Leaf k x) = Just (k, x)
lookupMin Nil = Nothing
lookupMax (Branch _ _ r) = lookupMax r
lookupMax t = lookupMin t

-- | The first entry, and the last, of a map that must have one.
findMin, findMax :: IntMap a -> (Key, a)
findMin t = required "findMin: empty map has no minimal element" (lookupMin t)
findMax t = required "findMax: empty map has no maximal element" (lookupMax t)

-- | All but the first entry, and all but the last.
deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin (Branch pivot l r) = branch pivot (deleteMin l) r
deleteMin _ = Nil
deleteMax (Branch pivot l r) = branch pivot l (deleteMax r)
deleteMax _ = Nil

-- | The first entry, or the last, with the rest of a map that must have one.
deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin t = required "deleteFindMin: empty map has no minimal element" (minViewWithKey t)
deleteFindMax t = required "deleteFindMax: empty map has no maximal element" (maxViewWithKey t)

-- | The first value, or the last, with the rest of the map.
minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView t = fmap (\(_, x) -> (x, deleteMin t)) (lookupMin t)
maxView t = fmap (\(_, x) -> (x, deleteMax t)) (lookupMax t)

-- | The first entry, or the last, with the rest of the map.
minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey t = fmap (\first -> (first, deleteMin t)) (lookupMin t)
maxViewWithKey t = fmap (\final -> (final, deleteMax t)) (lookupMax t)
{-# INLINE minViewWithKey #-}
{-# INLINE maxViewWithKey #-}
