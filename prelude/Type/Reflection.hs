{-# LANGUAGE GADTs, PatternSynonyms, PolyKinds, RoleAnnotations, ViewPatterns #-}

-- | Types at run time, indexed by the types that they stand for.
module Type.Reflection
  ( Typeable, typeRep, withTypeable, (:~:) (..), (:~~:) (..)
  , TypeRep, typeOf, pattern App, pattern Con, pattern Fun, typeRepTyCon, rnfTypeRep, eqTypeRep, splitApps
  , SomeTypeRep (SomeTypeRep), someTypeRep, someTypeRepTyCon, rnfSomeTypeRep
  , TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon
  ) where

import Data.Type.Equality (TestEquality (..), (:~:) (..), (:~~:) (..))
import Naira.Internal.Evidence (sameIf, withMethod)
import Naira.Internal.TyCon hiding (rnfTypeRep)
import qualified Naira.Internal.TyCon as Untyped
import Naira.Internal.Typeable (SomeTypeRep (Application), Tagged (..), Typeable (..), retype)

-- | The type @a@.
newtype TypeRep a = TypeRep SomeTypeRep

type role TypeRep nominal

instance Eq (TypeRep a) where
  _ == _ = True

instance Ord (TypeRep a) where
  compare _ _ = EQ

instance Show (TypeRep a) where
  showsPrec context (TypeRep rep) = showsPrec context rep

instance TestEquality TypeRep where
  testEquality (TypeRep a) (TypeRep b) = sameIf (a == b)

-- | The type that is asked for, as in @typeRep \@Int@.
typeRep :: forall a. Typeable a => TypeRep a
typeRep = case taggedRep :: Tagged a of Tagged rep -> TypeRep rep

-- | The type of a value, which is not evaluated.
typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRep

-- | Gives the instance to an expression that needs it. The kind comes first, for type applications.
withTypeable :: forall k (a :: k) r. TypeRep a -> (Typeable a => r) -> r
withTypeable (TypeRep rep) body = withMethod @(Typeable a) rep body

-- | A proof that the two types are the same, if they are.
eqTypeRep :: TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep (TypeRep a) (TypeRep b) = if a == b then Just (retype (HRefl :: () :~~: ())) else Nothing

-- The outermost form of a type.
data Shape t where
  Plain :: TyCon -> Shape t
  Applied :: TypeRep f -> TypeRep a -> Shape (f a)
  Function :: TypeRep a -> TypeRep b -> Shape (a -> b)

shape :: TypeRep t -> Shape t
shape (TypeRep (Application f a)) = retype (Applied (TypeRep f) (TypeRep a) :: Shape (Maybe ()))
shape rep = Plain (typeRepTyCon rep)

functionShape :: TypeRep t -> Shape t
functionShape whole@(TypeRep rep) = case functionParts rep of
  Just (a, b) -> retype (Function (TypeRep a) (TypeRep b) :: Shape (() -> ()))
  Nothing -> shape whole

-- | One type applied to another.
pattern App :: () => t ~ f a => TypeRep f -> TypeRep a -> TypeRep t
pattern App f a <- (shape -> Applied f a)
  where App (TypeRep f) (TypeRep a) = TypeRep (Application f a)

-- | A type constructor without arguments.
pattern Con :: TyCon -> TypeRep t
pattern Con constructor <- (shape -> Plain constructor)

-- | The type of a function.
pattern Fun :: () => t ~ (a -> b) => TypeRep a -> TypeRep b -> TypeRep t
pattern Fun a b <- (functionShape -> Function a b)
  where Fun (TypeRep a) (TypeRep b) = TypeRep (functionRep a b)

data Hidden = forall a. Hidden (TypeRep a)

hide :: SomeTypeRep -> Hidden
hide rep = Hidden (TypeRep rep :: TypeRep ())

-- | A type whose index is hidden.
pattern SomeTypeRep :: () => forall a. TypeRep a -> SomeTypeRep
pattern SomeTypeRep rep <- (hide -> Hidden rep)
  where SomeTypeRep (TypeRep rep) = rep

-- | The type that a proxy stands for.
someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep _ = SomeTypeRep (typeRep @a)

-- | The outermost constructor, and what it is applied to.
splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps (TypeRep rep) = splitTyConApp rep

-- | The outermost constructor.
typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon = fst . splitApps

-- | The same, where the index is hidden.
someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon = fst . splitTyConApp

-- | Evaluates it in full.
rnfTypeRep :: TypeRep a -> ()
rnfTypeRep (TypeRep rep) = Untyped.rnfTypeRep rep

-- | The same, where the index is hidden.
rnfSomeTypeRep :: SomeTypeRep -> ()
rnfSomeTypeRep = Untyped.rnfTypeRep
