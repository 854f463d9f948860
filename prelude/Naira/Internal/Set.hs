{-# LANGUAGE TypeFamilies #-}

-- | The type of "Data.Set" with its instances, and the functions of "Data.Map" that mention it.
module Naira.Internal.Set (Set (..), leastOf, greatestOf, keysSet, restrictKeys, withoutKeys) where

import Data.Foldable (Foldable (..))
import Data.Functor.Classes
import Naira.Internal.Container
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.Map.Common (Map)
import qualified Naira.Internal.Map.Common as Map
import qualified Naira.Internal.Map.Store as Store
import Naira.Internal.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Naira.Internal.NFData (NFData (..))

-- | A finite set of ordered elements.
newtype Set a = Set (Map a ())

instance Eq a => Eq (Set a) where
  s == t = length s == length t && toList s == toList t

instance Ord a => Ord (Set a) where
  compare s t = compare (toList s) (toList t)

instance Show a => Show (Set a) where
  showsPrec precedence = showsFromList precedence . toList

instance (Ord a, Read a) => Read (Set a) where
  readsPrec = readsFromList (\xs -> Set (Store.fromList Lazy [(x, ()) | x <- xs]))

instance Ord a => Semigroup (Set a) where
  Set s <> Set t = Set (Map.union s t)
  stimes = stimesIdempotentMonoid

instance Ord a => Monoid (Set a) where
  mempty = Set Map.empty
  mconcat = foldl' (<>) mempty

instance Foldable Set where
  foldr f z (Set t) = Map.foldrWithKey (\x _ rest -> f x rest) z t
  {-# INLINE foldr #-}
  foldl f z (Set t) = Map.foldlWithKey (\rest x _ -> f rest x) z t
  {-# INLINE foldl #-}
  foldr' f z (Set t) = Map.foldrWithKey' (\x _ rest -> f x rest) z t
  {-# INLINE foldr' #-}
  foldl' f z (Set t) = Map.foldlWithKey' (\rest x _ -> f rest x) z t
  {-# INLINE foldl' #-}
  foldMap f (Set t) = Map.foldMapWithKey (\x _ -> f x) t
  {-# INLINE foldMap #-}
  toList (Set t) = Map.keys t
  {-# INLINE toList #-}
  elem !x s = any (x ==) s
  length (Set t) = Map.size t
  null (Set t) = Map.null t
  minimum (Set t) = leastOf t
  maximum (Set t) = greatestOf t
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Ord a => Exts.IsList (Set a) where
  type Item (Set a) = a
  fromList = Set . Store.fromList Lazy . map (\x -> (x, ()))
  toList = toList

instance NFData a => NFData (Set a) where
  rnf = foldl' (\_ x -> rnf x) ()

instance Eq1 Set where
  liftEq same s t = length s == length t && liftEq same (toList s) (toList t)

instance Ord1 Set where
  liftCompare order s t = liftCompare order (toList s) (toList t)

instance Show1 Set where
  liftShowsPrec _ many precedence = showsUnaryWith (const many) "fromList" precedence . toList

-- | The set of a map's keys.
keysSet :: Map k a -> Set k
keysSet t = Set (Store.mapWithKey Strict (\_ _ -> ()) t)

-- | The entries whose keys are in a set, and those whose keys are not.
restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys t (Set s) = Map.intersection t s
withoutKeys t (Set s) = Map.difference t s

-- | The least element, and the greatest, of a set that must have one.
leastOf, greatestOf :: Map a () -> a
leastOf t = fst (required "Set.findMin: empty set has no minimal element" (Map.lookupMin t))
greatestOf t = fst (required "Set.findMax: empty set has no maximal element" (Map.lookupMax t))
