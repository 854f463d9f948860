{-# LANGUAGE GADTs, PolyKinds #-}

-- | Values that prove two types to have the same representation.
module Data.Type.Coercion (Coercion (..), coerceWith, gcoerceWith, sym, trans, repr, TestCoercion (..)) where

import qualified Control.Category as Category
import Data.Coerce (Coercible, coerce)
import Data.Type.Equality ((:~:) (..), (:~~:) (..))

-- | Matching on the constructor allows 'coerce' between @a@ and @b@.
data Coercion a b where
  Coercion :: Coercible a b => Coercion a b

-- | The value, at the other type.
coerceWith :: Coercion a b -> a -> b
coerceWith Coercion x = coerce x

-- | Gives the constraint to an expression that needs it.
gcoerceWith :: Coercion a b -> (Coercible a b => r) -> r
gcoerceWith Coercion x = x

-- | The proof, the other way round.
sym :: Coercion a b -> Coercion b a
sym Coercion = Coercion

-- | Joins two proofs.
trans :: Coercion a b -> Coercion b c -> Coercion a c
trans Coercion Coercion = Coercion

-- | Equal types have the same representation.
repr :: a :~: b -> Coercion a b
repr Refl = Coercion

-- | Types whose values tell the representation of their index.
class TestCoercion f where
  -- | A proof that the indices have the same representation, if they do.
  testCoercion :: f a -> f b -> Maybe (Coercion a b)

deriving instance Eq (Coercion a b)
deriving instance Ord (Coercion a b)
deriving instance Show (Coercion a b)
deriving instance Coercible a b => Read (Coercion a b)
deriving instance Coercible a b => Bounded (Coercion a b)

instance Coercible a b => Enum (Coercion a b) where
  fromEnum Coercion = 0
  toEnum n = if n == 0 then Coercion else errorWithoutStackTrace "Data.Type.Coercion.toEnum: bad argument"

instance Category.Category Coercion where
  id = Coercion
  later . earlier = trans earlier later

instance TestCoercion ((:~:) a) where
  testCoercion Refl Refl = Just Coercion

instance TestCoercion ((:~~:) a) where
  testCoercion HRefl HRefl = Just Coercion

instance TestCoercion (Coercion a) where
  testCoercion Coercion Coercion = Just Coercion
