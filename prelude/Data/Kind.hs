-- | The names of kinds.
module Data.Kind (Type, Constraint) where

import Naira.Internal.Types (Constraint, Type)
