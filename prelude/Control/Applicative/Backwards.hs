-- | An applicative with its effects in the opposite order.
module Control.Applicative.Backwards (Backwards (..)) where

import Control.Applicative
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Naira.Internal.Wrapper

-- | The same computations.
newtype Backwards f a = Backwards { forwards :: f a } deriving (Functor, Foldable, Traversable)

instance Applicative f => Applicative (Backwards f) where
  pure = Backwards . pure
  Backwards mf <*> Backwards mx = Backwards (mx <**> mf)

instance Alternative f => Alternative (Backwards f) where
  empty = Backwards empty
  Backwards m <|> Backwards n = Backwards (m <|> n)

instance Contravariant f => Contravariant (Backwards f) where contramap f = Backwards . contramap f . forwards

instance Eq1 f => Eq1 (Backwards f) where liftEq same (Backwards a) (Backwards b) = liftEq same a b
instance Ord1 f => Ord1 (Backwards f) where liftCompare order (Backwards a) (Backwards b) = liftCompare order a b
instance Show1 f => Show1 (Backwards f) where liftShowsPrec = showsWrapped "Backwards" forwards
instance Read1 f => Read1 (Backwards f) where liftReadsPrec = readsWrapped "Backwards" Backwards

instance (Eq1 f, Eq a) => Eq (Backwards f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Backwards f a) where compare = compare1
instance (Show1 f, Show a) => Show (Backwards f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Backwards f a) where readsPrec = readsPrec1
