{-# LANGUAGE AllowAmbiguousTypes, DataKinds #-}

-- | What @#name@ means.
module GHC.OverloadedLabels (IsLabel (..)) where

import GHC.TypeLits (Symbol)

-- | Types that have a value for the label @name@.
class IsLabel (name :: Symbol) a where
  fromLabel :: a
