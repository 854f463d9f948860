-- | A container that is folded and traversed in the opposite order.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative (Alternative)
import Control.Applicative.Backwards
import Control.Monad (MonadPlus)
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Monoid (Dual (..))
import Naira.Internal.Wrapper

-- | The same container.
newtype Reverse f a = Reverse { getReverse :: f a }
  deriving (Functor, Applicative, Alternative, Monad, MonadFail, MonadPlus)

instance Foldable f => Foldable (Reverse f) where
  foldMap f = getDual . foldMap (Dual . f) . getReverse
  foldr f end = foldl (flip f) end . getReverse
  foldl f start = foldr (flip f) start . getReverse
  foldr1 f = foldl1 (flip f) . getReverse
  foldl1 f = foldr1 (flip f) . getReverse
  null = null . getReverse
  length = length . getReverse

instance Traversable f => Traversable (Reverse f) where
  traverse f = fmap Reverse . forwards . traverse (Backwards . f) . getReverse

instance Contravariant f => Contravariant (Reverse f) where contramap f = Reverse . contramap f . getReverse

instance Eq1 f => Eq1 (Reverse f) where liftEq same (Reverse a) (Reverse b) = liftEq same a b
instance Ord1 f => Ord1 (Reverse f) where liftCompare order (Reverse a) (Reverse b) = liftCompare order a b
instance Show1 f => Show1 (Reverse f) where liftShowsPrec = showsWrapped "Reverse" getReverse
instance Read1 f => Read1 (Reverse f) where liftReadsPrec = readsWrapped "Reverse" Reverse

instance (Eq1 f, Eq a) => Eq (Reverse f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Reverse f a) where compare = compare1
instance (Show1 f, Show a) => Show (Reverse f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Reverse f a) where readsPrec = readsPrec1
