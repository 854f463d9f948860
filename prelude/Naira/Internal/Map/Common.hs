{-# LANGUAGE TypeFamilies #-}

-- | The part of "Data.Map" that is the same in the lazy and the strict interface, and the instances.
module Naira.Internal.Map.Common
  ( Map, empty, null, size, valid
    -- * Searching
  , lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupLE, lookupGT, lookupGE
    -- * Combining
  , delete, union, unions, difference, (\\), intersection, disjoint, compose
  , isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy
    -- * Folds and lists
  , foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey', foldMapWithKey
  , elems, keys, assocs, toList, toAscList, toDescList, mapKeys, mapKeysMonotonic
    -- * Parts
  , filter, filterWithKey, partition, partitionWithKey, takeWhileAntitone, dropWhileAntitone, spanAntitone
  , split, splitLookup, splitRoot
    -- * By index
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
    -- * The ends
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax
  , minView, maxView, minViewWithKey, maxViewWithKey
  ) where

import Data.Bifoldable (Bifoldable (..))
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.Maybe (isJust, isNothing)
import Naira.Internal.Base (build)
import Naira.Internal.Container
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.List (reduceOr)
import qualified Naira.Internal.Map.Store as Store
import Naira.Internal.Map.Tree
import Naira.Internal.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Naira.Internal.NFData (NFData (..))
import Prelude hiding (drop, filter, foldl, foldr, lookup, null, splitAt, take)

infixl 9 !, !?, \\

instance (Eq k, Eq a) => Eq (Map k a) where
  s == t = size s == size t && toList s == toList t

instance (Ord k, Ord a) => Ord (Map k a) where
  compare s t = compare (toList s) (toList t)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence = showsFromList precedence . toList

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec = readsFromList (Store.fromList Lazy)

instance Ord k => Semigroup (Map k a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = Tip
  mconcat = unions

instance Functor (Map k) where
  fmap f = Store.mapWithKey Lazy (\_ x -> f x)
  {-# INLINE fmap #-}

instance Foldable (Map k) where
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
  maximum t = reduceOr (noExtreme "maximum" "Data.Map") max (elems t)
  minimum t = reduceOr (noExtreme "minimum" "Data.Map") min (elems t)
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Traversable (Map k) where
  traverse f = Store.traverseWithKey Lazy (\_ x -> f x)
  {-# INLINE traverse #-}

instance Ord k => Exts.IsList (Map k a) where
  type Item (Map k a) = (k, a)
  fromList = Store.fromList Lazy
  toList = toList

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = foldlWithKey' (\_ k x -> rnf k `seq` rnf x) ()

instance Eq2 Map where
  liftEq2 key value s t = size s == size t && liftEq (liftEq2 key value) (toList s) (toList t)

instance Ord2 Map where
  liftCompare2 key value s t = liftCompare (liftCompare2 key value) (toList s) (toList t)

instance Show2 Map where
  liftShowsPrec2 k ks x xs precedence = showsUnaryWith (\_ -> liftShowList2 k ks x xs) "fromList" precedence . toList

instance Eq k => Eq1 (Map k) where liftEq = liftEq2 (==)
instance Ord k => Ord1 (Map k) where liftCompare = liftCompare2 compare
instance Show k => Show1 (Map k) where liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadsPrec one many = readsData (readsUnaryWith (\_ -> liftReadList one many) "fromList" (Store.fromList Lazy))

instance Bifoldable Map where
  bifoldMap key value = foldMapWithKey (\k x -> key k <> value x)
  bifoldr key value = foldrWithKey (\k x -> key k . value x)

-- | The map with no entries.
empty :: Map k a
empty = Tip

-- | Whether there are no entries.
null :: Map k a -> Bool
null t = size t == 0
{-# INLINE null #-}

-- | Whether the keys are in order and the tree is in balance.
valid :: Ord k => Map k a -> Bool
valid t = and (zipWith (<) (keys t) (tail (keys t))) && sound t
  where
    sound Tip = True
    sound (Node n _ _ l r) = n == size l + size r + 1 && isBalanced (size l) (size r) && sound l && sound r

-- Looks for a key without building a 'Maybe'.
search :: Ord k => (() -> b) -> (a -> b) -> k -> Map k a -> b
search absent present !key = go
  where
    go Tip = absent ()
    go (Node _ k x l r) = case compare key k of
      LT -> go l
      GT -> go r
      EQ -> present x
{-# INLINE search #-}

-- | The value at a key.
lookup :: Ord k => k -> Map k a -> Maybe a
lookup key t = search (\_ -> Nothing) Just key t

-- | 'lookup' as an operator.
(!?) :: Ord k => Map k a -> k -> Maybe a
t !? key = lookup key t

-- | The value at a key that must be there.
(!) :: Ord k => Map k a -> k -> a
t ! key = search (\_ -> errorWithoutStackTrace "Map.!: given key is not an element in the map") id key t

-- | The value at a key, or a default.
findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key t = search (\_ -> fallback) id key t

-- | Whether a key is present.
member :: Ord k => k -> Map k a -> Bool
member key t = search (\_ -> False) (\_ -> True) key t

-- | Whether a key is absent.
notMember :: Ord k => k -> Map k a -> Bool
notMember key t = not (member key t)

-- The entry of a node.
entry :: Map k a -> Maybe (k, a)
entry Tip = Nothing
entry (Node _ k x _ _) = Just (k, x)
{-# INLINE entry #-}

-- The last entry whose key passes a test that only the keys up to some point pass.
lastWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
lastWhere passes = go Tip
  where
    go !best Tip = entry best
    go best t@(Node _ k _ l r) = if passes k then go t r else go best l
{-# INLINE lastWhere #-}

-- The first entry whose key passes a test that only the keys from some point on pass.
firstWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
firstWhere passes = go Tip
  where
    go !best Tip = entry best
    go best t@(Node _ k _ l r) = if passes k then go t l else go best r
{-# INLINE firstWhere #-}

-- | The nearest entry below a key, at or below it, above it, and at or above it.
lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT !key t = lastWhere (< key) t
lookupLE !key t = lastWhere (<= key) t
lookupGT !key t = firstWhere (> key) t
lookupGE !key t = firstWhere (>= key) t

-- | Removes a key, if it is there.
delete :: Ord k => k -> Map k a -> Map k a
delete = remove

-- | The entries of both. The first map wins where they share a key.
union :: Ord k => Map k a -> Map k a -> Map k a
union s Tip = s
union Tip t = t
union (Node 1 k x _ _) t = Store.insert k x t
union s@(Node _ k _ l r) t = case splitAround k t of Split below _ above -> relink s (union l below) (union r above)

-- | The entries of all. The earliest map wins.
unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions maps = Foldable.foldl' union Tip maps

-- | The entries of the first map whose keys the second lacks.
difference, (\\) :: Ord k => Map k a -> Map k b -> Map k a
difference Tip _ = Tip
difference s Tip = s
difference s@(Node _ k _ l r) t = case splitAround k t of
  Split below found above -> keepIf (isNothing found) s (difference l below) (difference r above)
s \\ t = difference s t

-- | The entries of the first map whose keys the second has.
intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection Tip _ = Tip
intersection _ Tip = Tip
intersection s@(Node _ k _ l r) t = case splitAround k t of
  Split below found above -> keepIf (isJust found) s (intersection l below) (intersection r above)

-- 'relink', or else the subtrees without the node's entry.
keepIf :: Bool -> Map k a -> Map k a -> Map k a -> Map k a
keepIf kept t !l !r = if kept then relink t l r else append l r
{-# INLINE keepIf #-}

-- | Whether the maps share no key.
disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Node _ k _ l r) t = case splitAround k t of
  Split below Nothing above -> disjoint l below && disjoint r above
  _ -> False

-- | Looks up each value of the second map in the first.
compose :: Ord b => Map b c -> Map a b -> Map a c
compose after !before = if null after then empty else Store.mapMaybeWithKey Lazy (\_ x -> lookup x after) before

-- | Whether every entry of the first map is in the second, and whether the second also has more.
isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

-- | The same tests, with a relation on values.
isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ Tip !_ = True
isSubmapOfBy related (Node n k x l r) t = n <= size t && case splitAround k t of
  Split below (Just y) above -> related x y && isSubmapOfBy related l below && isSubmapOfBy related r above
  _ -> False
isProperSubmapOfBy related s t = size s < size t && isSubmapOfBy related s t

-- | Folds the entries from the right, lazily or with an evaluated accumulator.
foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f = go
  where
    go z Tip = z
    go z (Node _ k x l r) = go (f k x (go z r)) l
foldrWithKey' f = go
  where
    go !z Tip = z
    go z (Node _ k x l r) = let !z' = go z r in go (f k x z') l
{-# INLINE foldrWithKey #-}
{-# INLINE foldrWithKey' #-}

-- | Folds the entries from the left, lazily or with an evaluated accumulator.
foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey f = go
  where
    go z Tip = z
    go z (Node _ k x l r) = go (f (go z l) k x) r
foldlWithKey' f = go
  where
    go !z Tip = z
    go z (Node _ k x l r) = let !z' = go z l in go (f z' k x) r
{-# INLINE foldlWithKey #-}
{-# INLINE foldlWithKey' #-}

-- | Folds the values from the right.
foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f = foldrWithKey (\_ x z -> f x z)
foldr' f = foldrWithKey' (\_ x z -> f x z)
{-# INLINE foldr #-}
{-# INLINE foldr' #-}

-- | Folds the values from the left.
foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f = foldlWithKey (\z _ x -> f z x)
foldl' f = foldlWithKey' (\z _ x -> f z x)
{-# INLINE foldl #-}
{-# INLINE foldl' #-}

-- | Combines the entries in a monoid, in ascending order.
foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = go
  where
    go Tip = mempty
    go (Node 1 k x _ _) = f k x
    go (Node _ k x l r) = go l <> (f k x <> go r)
{-# INLINE foldMapWithKey #-}

-- | The values, by ascending key.
elems :: Map k a -> [a]
elems t = build (\cons nil -> foldr cons nil t)
{-# INLINE elems #-}

-- | The keys, in ascending order.
keys :: Map k a -> [k]
keys t = build (\cons nil -> foldrWithKey (\k _ rest -> cons k rest) nil t)
{-# INLINE keys #-}

-- | The entries, by ascending key.
toList, toAscList, assocs :: Map k a -> [(k, a)]
toList t = build (\cons nil -> foldrWithKey (\k x rest -> cons (k, x) rest) nil t)
toAscList t = toList t
assocs t = toList t
{-# INLINE toList #-}
{-# INLINE toAscList #-}
{-# INLINE assocs #-}

-- | The entries, by descending key.
toDescList :: Map k a -> [(k, a)]
toDescList t = build (\cons nil -> foldlWithKey (\rest k x -> cons (k, x) rest) nil t)
{-# INLINE toDescList #-}

-- | Changes every key. Where two become one, the value of the greater wins.
mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f t = Store.fromList Lazy [(f k, x) | (k, x) <- toList t]

-- | Changes every key by a strictly increasing function.
mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Node n k x l r) = Node n (f k) x (mapKeysMonotonic f l) (mapKeysMonotonic f r)

-- | The entries whose values pass a test.
filter :: (a -> Bool) -> Map k a -> Map k a
filter passes = filterWithKey (\_ x -> passes x)
{-# INLINE filter #-}

-- | The entries that pass a test. A subtree that loses nothing is shared.
filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey passes = go
  where
    go Tip = Tip
    go t@(Node _ k x l r) = keepIf (passes k x) t (go l) (go r)
{-# INLINE filterWithKey #-}

-- | The entries whose values pass a test, and the others.
partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition passes = partitionWithKey (\_ x -> passes x)

-- | The entries that pass a test, and the others.
partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey passes = Store.mapEitherWithKey Lazy (\k x -> if passes k x then Left x else Right x)

-- | The entries up to, and from, the first key that fails a test. No later key may pass it.
takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone _ Tip = Tip
takeWhileAntitone passes (Node _ k x l r)
  | passes k = link k x l (takeWhileAntitone passes r)
  | otherwise = takeWhileAntitone passes l
dropWhileAntitone _ Tip = Tip
dropWhileAntitone passes (Node _ k x l r)
  | passes k = dropWhileAntitone passes r
  | otherwise = link k x (dropWhileAntitone passes l) r

-- | Both 'takeWhileAntitone' and 'dropWhileAntitone'.
spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone passes t = halves (Halves (takeWhileAntitone passes t) (dropWhileAntitone passes t))

-- | The entries below a key, and those above it.
split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key t = case splitAround key t of Split below _ above -> (below, above)

-- | 'split', with the value at the key.
splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key t = case splitAround key t of Split below found above -> (below, found, above)

-- | A few pieces in ascending order, in constant time.
splitRoot :: Map k a -> [Map k a]
splitRoot Tip = []
splitRoot (Node _ k x l r) = [l, leaf k x, r]

-- | How many keys are below a key, if it is present.
lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !key = go 0
  where
    go !_ Tip = Nothing
    go before (Node _ k _ l r) = case compare key k of
      LT -> go before l
      GT -> go (before + size l + 1) r
      EQ -> Just $! before + size l

-- | The index of a key that must be there.
findIndex :: Ord k => k -> Map k a -> Int
findIndex key t = required "Map.findIndex: element is not in the map" (lookupIndex key t)

-- | The entry at an index, counting from 0.
elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Tip = errorWithoutStackTrace "Map.elemAt: index out of range"
elemAt i (Node _ k x l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> elemAt (i - size l - 1) r
  EQ -> (k, x)

-- | Removes the entry at an index.
deleteAt :: Int -> Map k a -> Map k a
deleteAt i t
  | i < 0 || i >= size t = errorWithoutStackTrace "Map.deleteAt: index out of range"
  | otherwise = Store.updateAt Lazy (\_ _ -> Nothing) i t

-- | The first so many entries, and all but those.
take, drop :: Int -> Map k a -> Map k a
take count t@(Node n k x l r)
  | count >= n = t
  | count > size l = link k x l (take (count - size l - 1) r)
  | otherwise = take count l
take !_ Tip = Tip
drop count t@(Node _ k x l r)
  | count <= 0 = t
  | count > size l = drop (count - size l - 1) r
  | otherwise = link k x (drop count l) r
drop !_ Tip = Tip

-- | Both 'take' and 'drop'.
splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count t = halves (Halves (take count t) (drop count t))

-- | The first entry, and the last.
lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin t = firstWhere (\_ -> True) t
lookupMax t = lastWhere (\_ -> True) t

-- | The first entry, and the last, of a map that must have one.
findMin, findMax :: Map k a -> (k, a)
findMin t = required "Map.findMin: empty map has no minimal element" (lookupMin t)
findMax t = required "Map.findMax: empty map has no maximal element" (lookupMax t)

-- | All but the first entry, and all but the last.
deleteMin, deleteMax :: Map k a -> Map k a
deleteMin t = maybe Tip snd (minViewWithKey t)
deleteMax t = maybe Tip snd (maxViewWithKey t)

-- | The first entry, or the last, with the rest of a map that must have one.
deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin t = maybe (noEnd "Map.deleteFindMin" "minimal" "map", Tip) id (minViewWithKey t)
deleteFindMax t = maybe (noEnd "Map.deleteFindMax" "maximal" "map", Tip) id (maxViewWithKey t)

-- | The first value, or the last, with the rest of the map.
minView, maxView :: Map k a -> Maybe (a, Map k a)
minView t = fmap (\((_, x), rest) -> (x, rest)) (minViewWithKey t)
maxView t = fmap (\((_, x), rest) -> (x, rest)) (maxViewWithKey t)

-- | The first entry, or the last, with the rest of the map.
minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey Tip = Nothing
minViewWithKey (Node _ k x l r) = case takeLeast k x l r of End end y rest -> Just ((end, y), rest)
maxViewWithKey Tip = Nothing
maxViewWithKey (Node _ k x l r) = case takeGreatest k x l r of End end y rest -> Just ((end, y), rest)
{-# INLINE minViewWithKey #-}
{-# INLINE maxViewWithKey #-}
