-- | Types that consume their argument, so that it is mapped backwards.
module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<)
  , Predicate (..), Comparison (..), defaultComparison, Equivalence (..), defaultEquivalence, comparisonEquivalence
  , Op (..)
  ) where

import Control.Category (Category)
import qualified Control.Category as Category
import Data.Function (on)
import Data.Functor.Const (Const (..))
import Data.Monoid (Alt (..))
import Data.Proxy (Proxy (..))
import Naira.Internal.Monad (liftA2)

infixl 4 >$, $<, >$<, >$$<

-- | An instance defines 'contramap'.
class Contravariant f where
  contramap :: (b -> a) -> f a -> f b
  (>$) :: b -> f b -> f a
  (>$) = contramap . const

-- | Changes an argument that can be mapped both ways, and so is not used.
phantom :: (Functor f, Contravariant f) => f a -> f b
phantom t = () >$ (() <$ t)

-- | 'contramap' as an operator.
(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

-- | 'contramap' with the function last.
(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
(>$$<) = flip contramap

-- | '>$' with the value last.
($<) :: Contravariant f => f b -> b -> f a
($<) = flip (>$)

instance Contravariant (Const a) where
  contramap _ (Const a) = Const a

instance Contravariant Proxy where
  contramap _ _ = Proxy

instance Contravariant f => Contravariant (Alt f) where
  contramap f = Alt . contramap f . getAlt

-- | A test. Two combine by conjunction.
newtype Predicate a = Predicate { getPredicate :: a -> Bool }

instance Contravariant Predicate where
  contramap f (Predicate test) = Predicate (test . f)

instance Semigroup (Predicate a) where
  Predicate p <> Predicate q = Predicate (\a -> p a && q a)

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

-- | An order. Of two, the second breaks ties in the first.
newtype Comparison a = Comparison { getComparison :: a -> a -> Ordering } deriving (Semigroup, Monoid)

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

-- | 'compare'.
defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

-- | An equivalence relation. Two combine by conjunction.
newtype Equivalence a = Equivalence { getEquivalence :: a -> a -> Bool }

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (same `on` f)

instance Semigroup (Equivalence a) where
  Equivalence p <> Equivalence q = Equivalence (\a b -> p a b && q a b)

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

-- | '=='.
defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

-- | The ties of an order.
comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\a b -> order a b == EQ)

-- | A function, with its argument type last. Arithmetic works on its results.
newtype Op a b = Op { getOp :: b -> a } deriving (Semigroup, Monoid)

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)

instance Category Op where
  id = Op id
  Op f . Op g = Op (g . f)

onResult :: (a -> a) -> Op a b -> Op a b
onResult f (Op g) = Op (f . g)

onResults :: (a -> a -> a) -> Op a b -> Op a b -> Op a b
onResults f (Op g) (Op h) = Op (liftA2 f g h)

instance Num a => Num (Op a b) where
  (+) = onResults (+)
  (-) = onResults (-)
  (*) = onResults (*)
  abs = onResult abs
  signum = onResult signum
  fromInteger = Op . const . fromInteger

instance Fractional a => Fractional (Op a b) where
  (/) = onResults (/)
  recip = onResult recip
  fromRational = Op . const . fromRational

instance Floating a => Floating (Op a b) where
  pi = Op (const pi)
  (**) = onResults (**)
  logBase = onResults logBase
  exp = onResult exp
  log = onResult log
  sqrt = onResult sqrt
  sin = onResult sin
  cos = onResult cos
  tan = onResult tan
  asin = onResult asin
  acos = onResult acos
  atan = onResult atan
  sinh = onResult sinh
  cosh = onResult cosh
  tanh = onResult tanh
  asinh = onResult asinh
  acosh = onResult acosh
  atanh = onResult atanh
