-- | Finite sets of ordered elements, as balanced trees. Import this module qualified.
module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList, powerSet
  , insert, delete, alterF
  , member, notMember, lookupLT, lookupLE, lookupGT, lookupGE, null, size, isSubsetOf, isProperSubsetOf, disjoint
  , union, unions, difference, (\\), intersection, cartesianProduct, disjointUnion
  , filter, partition, takeWhileAntitone, dropWhileAntitone, spanAntitone, split, splitMember, splitRoot
  , lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt
  , map, mapMonotonic, foldr, foldl, foldr', foldl', fold
  , lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView, maxView
  , elems, toList, toAscList, toDescList, valid, showTree, showTreeWith
  ) where

import qualified Data.Foldable as Foldable
import qualified Data.Map.Internal.Debug as Debug
import Naira.Internal.Container
import Naira.Internal.Map.Common (Map)
import qualified Naira.Internal.Map.Common as Map
import qualified Naira.Internal.Map.Store as Store
import qualified Naira.Internal.Map.Tree as Tree
import Naira.Internal.Set
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)

infixl 9 \\

both :: (Map a (), Map a ()) -> (Set a, Set a)
both (s, t) = (Set s, Set t)

entries :: [a] -> [(a, ())]
entries xs = [(x, ()) | x <- xs]
{-# INLINE entries #-}

element :: Maybe (a, ()) -> Maybe a
element Nothing = Nothing
element (Just (x, _)) = Just x
{-# INLINE element #-}

-- | The set with no elements.
empty :: Set a
empty = Set Map.empty

-- | A set of one element.
singleton :: a -> Set a
singleton x = Set (Tree.leaf x ())

-- | The set of a list's elements. It takes linear time if they ascend.
fromList :: Ord a => [a] -> Set a
fromList xs = Set (Store.fromList Lazy (entries xs))

-- | From an ascending list, or a descending one, in linear time.
fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList xs = fromDistinctAscList (distinct xs)
fromDescList xs = fromDistinctDescList (distinct xs)

distinct :: Eq a => [a] -> [a]
distinct [] = []
distinct (x : xs) = x : distinct (dropWhile (== x) xs)

-- | From a list that ascends, or descends, strictly.
fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList xs = Set (Store.fromDistinctAscList Lazy (entries xs))
fromDistinctDescList xs = fromDistinctAscList (reverse xs)

-- | The set of all subsets.
powerSet :: Set a -> Set (Set a)
powerSet s = fromDistinctAscList (empty : foldr' extend [] s)
  where
    -- From the non-empty subsets of the greater elements, in order.
    extend x subsets = singleton x : [Set (Tree.link x () Map.empty t) | Set t <- subsets] ++ subsets

-- | Adds an element, in place of an equal one.
insert :: Ord a => a -> Set a -> Set a
insert x (Set t) = Set (Store.insert x () t)

-- | Removes an element, if it is there.
delete :: Ord a => a -> Set a -> Set a
delete x (Set t) = Set (Map.delete x t)

-- | Decides, from whether an element is present, whether it will be.
alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x s
  | member x s = fmap (\stays -> if stays then s else delete x s) (f True)
  | otherwise = fmap (\joins -> if joins then insert x s else s) (f False)

-- | Whether an element is present, and whether it is absent.
member, notMember :: Ord a => a -> Set a -> Bool
member x (Set t) = Map.member x t
notMember x (Set t) = Map.notMember x t

-- | The nearest element below a value, at or below it, above it, and at or above it.
lookupLT, lookupLE, lookupGT, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x (Set t) = element (Map.lookupLT x t)
lookupLE x (Set t) = element (Map.lookupLE x t)
lookupGT x (Set t) = element (Map.lookupGT x t)
lookupGE x (Set t) = element (Map.lookupGE x t)

-- | Whether there are no elements.
null :: Set a -> Bool
null (Set t) = Map.null t

-- | The number of elements, in constant time.
size :: Set a -> Int
size (Set t) = Map.size t

-- | Whether the second set has all of the first; all of it and more; and none of it.
isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set s) (Set t) = Map.isSubmapOfBy (\_ _ -> True) s t
isProperSubsetOf s t = size s < size t && isSubsetOf s t
disjoint (Set s) (Set t) = Map.disjoint s t

-- | The elements of either set, of the first alone, and of both. They come from the first where it has them.
union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union s t = s <> t
difference (Set s) (Set t) = Set (Map.difference s t)
s \\ t = difference s t
intersection (Set s) (Set t) = Set (Map.intersection s t)

-- | The elements of any of the sets.
unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions sets = Foldable.foldl' union empty sets

-- | Every pair of an element of each.
cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct !s !t = fromDistinctAscList [(x, y) | x <- toList s, y <- toList t]

-- | The elements of both, marked with where they came from.
disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion (Set s) (Set t) = Set (Tree.append (Map.mapKeysMonotonic Left s) (Map.mapKeysMonotonic Right t))

-- | The elements that pass a test.
filter :: (a -> Bool) -> Set a -> Set a
filter passes (Set t) = Set (Map.filterWithKey (\x _ -> passes x) t)
{-# INLINE filter #-}

-- | The elements that pass a test, and the others.
partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition passes (Set t) = both (Map.partitionWithKey (\x _ -> passes x) t)

-- | The elements up to, and from, the first that fails a test. No later one may pass it.
takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone passes (Set t) = Set (Map.takeWhileAntitone passes t)
dropWhileAntitone passes (Set t) = Set (Map.dropWhileAntitone passes t)

-- | Both 'takeWhileAntitone' and 'dropWhileAntitone'.
spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone passes (Set t) = both (Map.spanAntitone passes t)

-- | The elements below a value, and those above it.
split :: Ord a => a -> Set a -> (Set a, Set a)
split x (Set t) = both (Map.split x t)

-- | 'split', with whether the value is present.
splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set t) = case Map.splitLookup x t of (below, found, above) -> (Set below, found == Just (), Set above)

-- | A few pieces in ascending order, in constant time.
splitRoot :: Set a -> [Set a]
splitRoot (Set t) = fmap Set (Map.splitRoot t)

-- | How many elements are below one, if it is present.
lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set t) = Map.lookupIndex x t

-- | The index of an element that must be there.
findIndex :: Ord a => a -> Set a -> Int
findIndex x s = required "Set.findIndex: element is not in the set" (lookupIndex x s)

-- | The element at an index, counting from 0.
elemAt :: Int -> Set a -> a
elemAt i s = fst (Map.elemAt i (indexed "elemAt" i s))

-- | Removes the element at an index.
deleteAt :: Int -> Set a -> Set a
deleteAt i s = Set (Map.deleteAt i (indexed "deleteAt" i s))

indexed :: String -> Int -> Set a -> Map a ()
indexed function i (Set t)
  | i < 0 || i >= Map.size t = errorWithoutStackTrace ("Set." ++ function ++ ": index out of range")
  | otherwise = t

-- | The first so many elements, and all but those.
take, drop :: Int -> Set a -> Set a
take count (Set t) = Set (Map.take count t)
drop count (Set t) = Set (Map.drop count t)

-- | Both 'take' and 'drop'.
splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count (Set t) = both (Map.splitAt count t)

-- | The image of a set.
map :: Ord b => (a -> b) -> Set a -> Set b
map f (Set t) = Set (Map.mapKeys f t)

-- | The image under a strictly increasing function, in linear time.
mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set t) = Set (Map.mapKeysMonotonic f t)

-- | Folds from the right. The primed form evaluates its accumulator.
foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr = Foldable.foldr
foldr' = Foldable.foldr'
fold = Foldable.foldr
{-# INLINE foldr #-}
{-# INLINE foldr' #-}

-- | Folds from the left. The primed form evaluates its accumulator.
foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl = Foldable.foldl
foldl' = Foldable.foldl'
{-# INLINE foldl #-}
{-# INLINE foldl' #-}

-- | The least element, and the greatest.
lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set t) = element (Map.lookupMin t)
lookupMax (Set t) = element (Map.lookupMax t)

-- | The least element, and the greatest, of a set that must have one.
findMin, findMax :: Set a -> a
findMin (Set t) = leastOf t
findMax (Set t) = greatestOf t

-- | All but the least element, and all but the greatest.
deleteMin, deleteMax :: Set a -> Set a
deleteMin (Set t) = Set (Map.deleteMin t)
deleteMax (Set t) = Set (Map.deleteMax t)

-- | The least element, or the greatest, with the rest of a set that must have one.
deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin s = maybe (noEnd "Set.deleteFindMin" "minimal" "set", s) id (minView s)
deleteFindMax s = maybe (noEnd "Set.deleteFindMax" "maximal" "set", s) id (maxView s)

-- | The least element, or the greatest, with the rest of the set.
minView, maxView :: Set a -> Maybe (a, Set a)
minView (Set t) = view (Map.minViewWithKey t)
maxView (Set t) = view (Map.maxViewWithKey t)
{-# INLINE minView #-}
{-# INLINE maxView #-}

view :: Maybe ((a, ()), Map a ()) -> Maybe (a, Set a)
view Nothing = Nothing
view (Just ((x, _), rest)) = Just (x, Set rest)
{-# INLINE view #-}

-- | The elements in ascending order.
elems, toList, toAscList :: Set a -> [a]
elems (Set t) = Map.keys t
toList (Set t) = Map.keys t
toAscList (Set t) = Map.keys t
{-# INLINE elems #-}
{-# INLINE toList #-}
{-# INLINE toAscList #-}

-- | The elements in descending order.
toDescList :: Set a -> [a]
toDescList s = foldl (flip (:)) [] s

-- | Whether the elements are in order and the tree is in balance.
valid :: Ord a => Set a -> Bool
valid (Set t) = Map.valid t

-- | A picture of the tree, hanging from its root.
showTree :: Show a => Set a -> String
showTree = showTreeWith True False

-- | A picture, given whether it hangs from its root, and whether it has spare lines.
showTreeWith :: Show a => Bool -> Bool -> Set a -> String
showTreeWith hanging wide (Set t) = Debug.showTreeWith (\x _ -> show x) hanging wide t
