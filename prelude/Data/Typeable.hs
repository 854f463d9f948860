{-# LANGUAGE AllowAmbiguousTypes #-}

-- | Types at run time.
module Data.Typeable
  ( Typeable, typeOf, typeRep, (:~:) (..), (:~~:) (..), module Data.Proxy
  , cast, eqT, gcast, gcast1, gcast2
  , TypeRep, rnfTypeRep, showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Data.Proxy
import Data.Type.Equality ((:~:) (..), (:~~:) (..))
import Naira.Internal.Evidence (sameIf)
import Naira.Internal.TyCon
import Naira.Internal.Typeable

repOf :: forall a. Typeable a => TypeRep
repOf = case taggedRep :: Tagged a of Tagged rep -> rep

-- | The type that a proxy stands for.
typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = repOf @a

-- | A proof that the two types are the same, if they are.
eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = sameIf (repOf @a == repOf @b)

-- | 'cast', under a type constructor.
gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = if repOf @a == repOf @b then Just (retype x) else Nothing

-- | 'gcast', for a type constructor with one argument.
gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 x = if repOf @t == repOf @t' then Just (retype x) else Nothing

-- | 'gcast', for a type constructor with two arguments.
gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 x = if repOf @t == repOf @t' then Just (retype x) else Nothing

-- | 'shows', for types.
showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

-- | The type of functions from the first type to the second.
mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy = functionRep

-- | The type of a function's result, if it takes an argument of the second type.
funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function given = case functionParts function of
  Just (argument, result) | argument == given -> Just result
  _ -> Nothing

-- | What the outermost type constructor is applied to.
typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

-- | The outermost type constructor.
typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

-- | A value's type, without its last argument.
typeOf1 :: forall t a. Typeable t => t a -> TypeRep
typeOf1 _ = repOf @t

-- | A value's type, without its last 2 arguments.
typeOf2 :: forall t a b. Typeable t => t a b -> TypeRep
typeOf2 _ = repOf @t

-- | A value's type, without its last 3 arguments.
typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = repOf @t

-- | A value's type, without its last 4 arguments.
typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = repOf @t

-- | A value's type, without its last 5 arguments.
typeOf5 :: forall t a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf5 _ = repOf @t

-- | A value's type, without its last 6 arguments.
typeOf6 :: forall t a b c d e f. Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = repOf @t

-- | A value's type, without its last 7 arguments.
typeOf7 :: forall t a b c d e f g. Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = repOf @t
