{-# LANGUAGE DataKinds, GADTs, PolyKinds, TypeFamilies #-}

-- | Values that prove two types to be the same.
module Data.Type.Equality
  ( type (~~), (:~:) (..), (:~~:) (..), sym, trans, castWith, gcastWith, apply, inner, outer
  , TestEquality (..), type (==)
  ) where

import qualified Control.Category as Category
import Data.Type.Bool (type (&&))
import Naira.Internal.Types (type (~~))

infix 4 :~:, :~~:, ==

-- | Matching on 'Refl' tells the type checker that @a@ is @b@.
data a :~: b where
  Refl :: a :~: a

-- | The same, for types whose kinds may differ.
data (a :: j) :~~: (b :: k) where
  HRefl :: a :~~: a

-- | The proof, the other way round.
sym :: a :~: b -> b :~: a
sym Refl = Refl

-- | Joins two proofs.
trans :: a :~: b -> b :~: c -> a :~: c
trans Refl Refl = Refl

-- | The value, at the other type.
castWith :: a :~: b -> a -> b
castWith Refl x = x

-- | Gives the equality to an expression that needs it.
gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl x = x

-- | Equal constructors give equal types at equal arguments.
apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

-- | Equal applications have equal arguments.
inner :: f a :~: g b -> a :~: b
inner Refl = Refl

-- | Equal applications have equal constructors.
outer :: f a :~: g b -> f :~: g
outer Refl = Refl

-- | Types whose values tell their index.
class TestEquality f where
  -- | A proof that the indices are the same, if they are.
  testEquality :: f a -> f b -> Maybe (a :~: b)

-- | Whether two types are the same, as a promoted truth value.
type family (a :: k) == (b :: k) :: Bool where
  f a == g b = f == g && a == b
  a == a = 'True
  _ == _ = 'False

deriving instance Eq (a :~: b)
deriving instance Ord (a :~: b)
deriving instance Show (a :~: b)
deriving instance a ~ b => Read (a :~: b)
deriving instance a ~ b => Bounded (a :~: b)

instance a ~ b => Enum (a :~: b) where
  fromEnum Refl = 0
  toEnum n = if n == 0 then Refl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

instance Category.Category (:~:) where
  id = Refl
  later . earlier = trans earlier later

deriving instance Eq (a :~~: b)
deriving instance Ord (a :~~: b)
deriving instance Show (a :~~: b)
deriving instance a ~~ b => Read (a :~~: b)
deriving instance a ~~ b => Bounded (a :~~: b)

instance a ~~ b => Enum (a :~~: b) where
  fromEnum HRefl = 0
  toEnum n = if n == 0 then HRefl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl

instance Category.Category (:~~:) where
  id = HRefl
  HRefl . HRefl = HRefl
