{-# LANGUAGE AllowAmbiguousTypes, DataKinds, NoStarIsType, PolyKinds, TypeFamilies #-}

-- | Numbers and strings as types. The type checker reduces these families, and supplies these classes' instances.
module Naira.Internal.TypeLits
  ( Nat, Symbol, KnownNat (..), KnownSymbol (..), SomeNat (..), someNat, sameNat
  , type (+), type (-), type (*), type (^), Div, Mod, Log2, type (<=?), type (<=), CmpNat, CmpSymbol, AppendSymbol
  , TypeError, ErrorMessage (..)
  ) where

import Data.Proxy (Proxy (..))
import Data.Type.Equality ((:~:))
import Naira.Internal.Evidence (sameIf, withMethod)
import Naira.Internal.Typeable (Tagged (..), Typeable (..), constructorRep)

infixr 8 ^
infixl 7 *, `Div`, `Mod`
infixl 6 +, -, :<>:
infixl 5 :$$:
infix 4 <=?, <=

-- | The kind of @0@, @1@ and so on.
data Nat

-- | The kind of strings such as @"name"@.
data Symbol

-- | The numbers that are known at run time.
class KnownNat (n :: Nat) where
  knownNat :: Integer

-- | The strings that are known at run time.
class KnownSymbol (s :: Symbol) where
  knownSymbol :: String

-- | A number that is known only at run time.
data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

-- | Makes a type of a number that is not negative.
someNat :: forall n. Integer -> SomeNat
someNat number = withMethod @(KnownNat n) number (SomeNat (Proxy :: Proxy n))

valueOf :: SomeNat -> Integer
valueOf (SomeNat (_ :: Proxy n)) = knownNat @n

-- | A proof that the two numbers are the same, if they are.
sameNat :: forall a b proxy proxy'. (KnownNat a, KnownNat b) => proxy a -> proxy' b -> Maybe (a :~: b)
sameNat _ _ = sameIf (knownNat @a == knownNat @b)

instance Eq SomeNat where
  a == b = valueOf a == valueOf b

instance Ord SomeNat where
  compare a b = compare (valueOf a) (valueOf b)

instance Show SomeNat where
  showsPrec context = showsPrec context . valueOf

instance Read SomeNat where
  readsPrec context text = [(someNat number, rest) | (number, rest) <- readsPrec context text, number >= 0]

-- The type checker uses these instances for a number or string that is known only at run time.
data NatLiteral (n :: Nat)
data SymbolLiteral (s :: Symbol)

instance KnownNat n => Typeable (NatLiteral n) where
  taggedRep = Tagged (constructorRep "" (show (knownNat @n)) "")

instance KnownSymbol s => Typeable (SymbolLiteral s) where
  taggedRep = Tagged (constructorRep "" (show (knownSymbol @s)) "")

-- | The sum.
type family (a :: Nat) + (b :: Nat) :: Nat where {}

-- | The difference, which does not reduce if it is negative.
type family (a :: Nat) - (b :: Nat) :: Nat where {}

-- | The product.
type family (a :: Nat) * (b :: Nat) :: Nat where {}

-- | The power.
type family (a :: Nat) ^ (b :: Nat) :: Nat where {}

-- | The quotient, rounded down.
type family Div (a :: Nat) (b :: Nat) :: Nat where {}

-- | The remainder.
type family Mod (a :: Nat) (b :: Nat) :: Nat where {}

-- | The logarithm to base 2, rounded down.
type family Log2 (a :: Nat) :: Nat where {}

-- | Whether the first number is at most the second.
type family (a :: Nat) <=? (b :: Nat) :: Bool where {}

-- | The first number is at most the second.
type a <= b = (a <=? b) ~ 'True

-- | The order of two numbers.
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering where {}

-- | The order of two strings.
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering where {}

-- | One string after the other.
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol where {}

-- | The text of a 'TypeError': a string, a type, and two parts side by side or one above the other.
data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | ErrorMessage :<>: ErrorMessage
  | ErrorMessage :$$: ErrorMessage

-- | A program that needs this type or constraint is refused, with the message.
type family TypeError (message :: ErrorMessage) :: k where {}
