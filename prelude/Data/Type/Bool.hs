{-# LANGUAGE DataKinds, PolyKinds, TypeFamilyDependencies #-}

-- | Logic on promoted truth values.
module Data.Type.Bool (If, type (&&), type (||), Not) where

infixr 3 &&
infixr 2 ||

-- | Chooses one of two types.
type family If (condition :: Bool) (yes :: k) (no :: k) :: k where
  If 'True yes _ = yes
  If 'False _ no = no

-- | Conjunction. It reduces as soon as either side is known, or both are the same.
type family (p :: Bool) && (q :: Bool) :: Bool where
  'True && q = q
  p && 'True = p
  'False && _ = 'False
  _ && 'False = 'False
  p && p = p

-- | Disjunction, which reduces as readily.
type family (p :: Bool) || (q :: Bool) :: Bool where
  'False || q = q
  p || 'False = p
  'True || _ = 'True
  _ || 'True = 'True
  p || p = p

-- | Negation.
type family Not (p :: Bool) = (opposite :: Bool) | opposite -> p where
  Not 'True = 'False
  Not 'False = 'True
