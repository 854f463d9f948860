{-# LANGUAGE AllowAmbiguousTypes, FunctionalDependencies, PolyKinds #-}

-- | Record fields, by name.
module GHC.Records (HasField (..)) where

-- | The record @r@ has a field @x@ of type @a@. The type checker supplies an instance for each field in scope.
class HasField x r a | x r -> a where
  -- | Selects the field: @getField \@"name" person@.
  getField :: r -> a
