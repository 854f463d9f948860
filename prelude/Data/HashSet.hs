{-# LANGUAGE TypeFamilies #-}

-- | Finite sets of elements that can be hashed. Their order has no meaning, but is the same on every run and every
-- PE. Import this module qualified.
module Data.HashSet
  ( HashSet, empty, singleton, fromList, insert, delete, null, size, member, isSubsetOf
  , union, unions, difference, intersection, map, filter, foldl', foldr, toList, toMap, fromMap
  ) where

import qualified Data.Foldable as Foldable
import Naira.Internal.Container
import Naira.Internal.HashMap.Common (HashMap)
import qualified Naira.Internal.HashMap.Common as Map
import Naira.Internal.HashMap.Trie (HashMap (Leaf))
import Naira.Internal.Hashable
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.NFData (NFData (..))
import Prelude hiding (filter, foldr, map, null)

-- | A finite set.
newtype HashSet a = HashSet (HashMap a ()) deriving (Eq, Ord, Hashable)

instance Show a => Show (HashSet a) where
  showsPrec precedence = showsFromList precedence . toList

instance (Eq a, Hashable a, Read a) => Read (HashSet a) where
  readsPrec = readsFromList fromList

instance (Eq a, Hashable a) => Semigroup (HashSet a) where
  (<>) = union

instance (Eq a, Hashable a) => Monoid (HashSet a) where
  mempty = empty

instance Foldable HashSet where
  foldr = foldr
  {-# INLINE foldr #-}
  foldl' = foldl'
  {-# INLINE foldl' #-}

instance (Eq a, Hashable a) => Exts.IsList (HashSet a) where
  type Item (HashSet a) = a
  fromList = fromList
  toList = toList

instance NFData a => NFData (HashSet a) where
  rnf = foldl' (\_ x -> rnf x) ()

-- | The set with no elements.
empty :: HashSet a
empty = HashSet Map.empty

-- | A set of one element.
singleton :: Hashable a => a -> HashSet a
singleton x = HashSet (Leaf (hash x) x ())

-- | The set of a list's elements.
fromList :: (Eq a, Hashable a) => [a] -> HashSet a
fromList xs = Foldable.foldl' (flip insert) empty xs
{-# INLINE fromList #-}

-- | Adds or removes an element.
insert, delete :: (Eq a, Hashable a) => a -> HashSet a -> HashSet a
insert x (HashSet t) = HashSet (Map.put x () t)
delete x (HashSet t) = HashSet (Map.delete x t)

-- | Whether there are no elements.
null :: HashSet a -> Bool
null = Map.null . toMap

-- | The number of elements, in linear time.
size :: HashSet a -> Int
size = Map.size . toMap

-- | Whether an element is present.
member :: (Eq a, Hashable a) => a -> HashSet a -> Bool
member x = Map.member x . toMap

-- | Whether the second set has all of the first.
isSubsetOf :: (Eq a, Hashable a) => HashSet a -> HashSet a -> Bool
isSubsetOf (HashSet s) (HashSet t) = Map.isSubmapOfBy (\_ _ -> True) s t

-- | The elements of either set, of the first alone, and of both.
union, difference, intersection :: (Eq a, Hashable a) => HashSet a -> HashSet a -> HashSet a
union (HashSet s) (HashSet t) = HashSet (Map.union s t)
difference (HashSet s) (HashSet t) = HashSet (Map.difference s t)
intersection (HashSet s) (HashSet t) = HashSet (Map.intersection s t)

-- | The elements of any of the sets.
unions :: (Eq a, Hashable a) => [HashSet a] -> HashSet a
unions = Foldable.foldl' union empty

-- | The image of a set.
map :: (Hashable b, Eq b) => (a -> b) -> HashSet a -> HashSet b
map f = HashSet . Map.mapKeys f . toMap

-- | The elements that pass a test.
filter :: (a -> Bool) -> HashSet a -> HashSet a
filter passes = HashSet . Map.filterWithKey (\x _ -> passes x) . toMap

-- | Folds from the left, with an evaluated accumulator.
foldl' :: (r -> a -> r) -> r -> HashSet a -> r
foldl' f start (HashSet t) = Map.foldlWithKey' (\z x _ -> f z x) start t
{-# INLINE foldl' #-}

-- | Folds from the right.
foldr :: (a -> r -> r) -> r -> HashSet a -> r
foldr f end (HashSet t) = Map.foldrWithKey (\x _ z -> f x z) end t
{-# INLINE foldr #-}

-- | The elements.
toList :: HashSet a -> [a]
toList (HashSet t) = Map.keys t
{-# INLINE toList #-}

-- | The set as a map, in constant time.
toMap :: HashSet a -> HashMap a ()
toMap (HashSet t) = t

-- | A map as a set, in constant time.
fromMap :: HashMap a () -> HashSet a
fromMap = HashSet
