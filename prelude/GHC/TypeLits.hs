{-# LANGUAGE AllowAmbiguousTypes, NoStarIsType #-}

-- | Numbers and strings as types, and a program's own type errors.
module GHC.TypeLits
  ( Nat, Symbol, KnownNat, natVal, KnownSymbol, symbolVal
  , SomeNat (..), SomeSymbol (..), someNatVal, someSymbolVal, sameNat, sameSymbol
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), Div, Mod, Log2, AppendSymbol, CmpNat, CmpSymbol
  , TypeError, ErrorMessage (..)
  ) where

import Data.Proxy (Proxy (..))
import Data.Type.Equality ((:~:))
import Naira.Internal.Evidence (sameIf, withMethod)
import Naira.Internal.TypeLits

-- | The number that a proxy stands for.
natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = knownNat @n

-- | The string that a proxy stands for.
symbolVal :: forall s proxy. KnownSymbol s => proxy s -> String
symbolVal _ = knownSymbol @s

-- | A string that is known only at run time.
data SomeSymbol = forall s. KnownSymbol s => SomeSymbol (Proxy s)

-- | Makes a type of a number, unless it is negative.
someNatVal :: Integer -> Maybe SomeNat
someNatVal number = if number >= 0 then Just (someNat number) else Nothing

-- | Makes a type of a string.
someSymbolVal :: String -> SomeSymbol
someSymbolVal = named
  where
    named :: forall s. String -> SomeSymbol
    named text = withMethod @(KnownSymbol s) text (SomeSymbol (Proxy :: Proxy s))

-- | A proof that the two strings are the same, if they are.
sameSymbol :: (KnownSymbol a, KnownSymbol b) => proxy a -> proxy' b -> Maybe (a :~: b)
sameSymbol a b = sameIf (symbolVal a == symbolVal b)

textOf :: SomeSymbol -> String
textOf (SomeSymbol proxy) = symbolVal proxy

instance Eq SomeSymbol where
  a == b = textOf a == textOf b

instance Ord SomeSymbol where
  compare a b = compare (textOf a) (textOf b)

instance Show SomeSymbol where
  showsPrec context = showsPrec context . textOf

instance Read SomeSymbol where
  readsPrec context text = [(someSymbolVal name, rest) | (name, rest) <- readsPrec context text]
