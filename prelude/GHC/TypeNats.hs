{-# LANGUAGE NoStarIsType #-}

-- | Numbers as types, whose values are 'Natural's.
module GHC.TypeNats
  ( Nat, KnownNat, natVal, SomeNat (..), someNatVal, sameNat
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), CmpNat, Div, Mod, Log2
  ) where

import Naira.Internal.TypeLits
import Numeric.Natural (Natural)

-- | The number that a proxy stands for.
natVal :: forall n proxy. KnownNat n => proxy n -> Natural
natVal _ = fromInteger (knownNat @n)

-- | Makes a type of a number.
someNatVal :: Natural -> SomeNat
someNatVal = someNat . toInteger
