-- | Containers of two types of element that can be folded. Each name does what its namesake in "Data.Foldable" does.
module Data.Bifoldable
  ( Bifoldable (..), bifoldr', bifoldr1, bifoldrM, bifoldl', bifoldl1, bifoldlM
  , bitraverse_, bifor_, bimapM_, biforM_, bisequence_, bisequenceA_, biasum, bimsum
  , biList, binull, bilength, bielem, binotElem, bifind, bimaximum, biminimum, bimaximumBy, biminimumBy
  , bisum, biproduct, biconcat, biconcatMap, biand, bior, biany, biall
  ) where

import Data.Foldable
import Data.Functor.Const (Const (..))
import Data.Monoid (Dual (..), Endo (..))
import Naira.Internal.Monad (Alternative)

-- | An instance defines 'bifoldr' or 'bifoldMap'.
class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifold = bifoldMap id id
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty
  bifoldr f g end t = appEndo (bifoldMap (Endo . f) (Endo . g) t) end
  bifoldl f g start t = appEndo (getDual (bifoldMap (Dual . Endo . flip f) (Dual . Endo . flip g) t)) start

instance Bifoldable (,) where
  bifoldMap f g ~(a, b) = f a <> g b

instance Bifoldable ((,,) x) where
  bifoldMap f g ~(_, a, b) = f a <> g b

instance Bifoldable ((,,,) x y) where
  bifoldMap f g ~(_, _, a, b) = f a <> g b

instance Bifoldable ((,,,,) x y z) where
  bifoldMap f g ~(_, _, _, a, b) = f a <> g b

instance Bifoldable ((,,,,,) x y z w) where
  bifoldMap f g ~(_, _, _, _, a, b) = f a <> g b

instance Bifoldable ((,,,,,,) x y z w v) where
  bifoldMap f g ~(_, _, _, _, _, a, b) = f a <> g b

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ (Const a) = f a

listed :: Bifoldable t => (a -> c) -> (b -> c) -> t a b -> [c]
listed f g = bifoldr ((:) . f) ((:) . g) []

inhabited :: Bifoldable t => String -> t a a -> [a]
inhabited function t = if binull t then errorWithoutStackTrace (function ++ ": empty structure") else biList t

-- | The elements in order.
biList :: Bifoldable t => t a a -> [a]
biList = listed id id

-- | A strict fold from the right.
bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g end = foldr' ($) end . listed f g

-- | A strict fold from the left.
bifoldl' :: Bifoldable t => (a -> b -> a) -> (a -> c -> a) -> a -> t b c -> a
bifoldl' f g start = foldl' (flip ($)) start . listed (flip f) (flip g)

-- | The folds that start from an element.
bifoldr1, bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 f = foldr1 f . inhabited "bifoldr1"
bifoldl1 f = foldl1 f . inhabited "bifoldl1"

-- | Folds from the right with an effect at each step.
bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g end = foldrM ($) end . listed f g

-- | Folds from the left with an effect at each step.
bifoldlM :: (Bifoldable t, Monad m) => (a -> b -> m a) -> (a -> c -> m a) -> a -> t b c -> m a
bifoldlM f g start = foldlM (flip ($)) start . listed (flip f) (flip g)

-- | Runs an action for each element, and discards the results.
bitraverse_, bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

-- | 'bitraverse_' with the container first.
bifor_, biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ t f g = bitraverse_ f g t
biforM_ = bifor_

-- | Runs the actions in order, and discards the results.
bisequence_, bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

-- | The choice among all the alternatives.
biasum, bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

-- | Whether there are no elements.
binull :: Bifoldable t => t a b -> Bool
binull = null . listed Left Right

-- | The number of elements.
bilength :: Bifoldable t => t a b -> Int
bilength = length . listed Left Right

-- | Whether a value is, or is not, among the elements.
bielem, binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem x = any (== x) . biList
binotElem x = not . bielem x

-- | The first element that passes a test.
bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind test = find test . biList

-- | The greatest or least element.
bimaximum, biminimum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum = foldr1 (\a b -> if a >= b then a else b) . inhabited "bimaximum"
biminimum = foldr1 (\a b -> if a <= b then a else b) . inhabited "biminimum"

-- | The greatest or least element in a given order.
bimaximumBy, biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy order = bifoldr1 (\a b -> if order a b == GT then a else b)
biminimumBy order = bifoldr1 (\a b -> if order a b == GT then b else a)

-- | The sum or product.
bisum, biproduct :: (Bifoldable t, Num a) => t a a -> a
bisum = sum . biList
biproduct = product . biList

-- | Joins lists end to end.
biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat = bifold

-- | Joins the lists that two functions give.
biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap = bifoldMap

-- | Whether all, or any, of the elements are true.
biand, bior :: Bifoldable t => t Bool Bool -> Bool
biand = and . biList
bior = or . biList

-- | Whether all, or any, of the elements pass their test.
biall, biany :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biall f g = and . listed f g
biany f g = or . listed f g
