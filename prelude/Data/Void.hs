-- | The type with no values.
module Data.Void (Void, absurd, vacuous) where

import Naira.Internal.Ix (Ix (..))
import Naira.Internal.Throw (Exception)

-- | Has no constructors.
data Void

-- | Anything follows from a value that cannot exist.
absurd :: Void -> a
absurd impossible = impossible `seq` errorWithoutStackTrace "Data.Void.absurd: a value of type Void"

-- | A functor that holds no values, at any type.
vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  showsPrec _ = absurd

instance Read Void where
  readsPrec _ _ = []

instance Semigroup Void where
  a <> _ = a

instance Ix Void where
  range _ = []
  index _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Exception Void
