{-# LANGUAGE NoImplicitPrelude #-}

-- | Types at run time. The type checker supplies the instance of each type constructor.
module Naira.Internal.Typeable
  ( Typeable (..), Tagged (..), SomeTypeRep (..), TypeRep, constructorRep, typeOf, cast, retype
  ) where

import Naira.Internal.Base
import Naira.Internal.Classes (thenCompare)
import Naira.Internal.Show

-- | A type: a constructor or an application. A constructor has its module, its name, and the kinds that 'show' puts
-- after it. Those depend on how much the type checker knew, so no comparison looks at them.
data SomeTypeRep = Constructor String String String | Application TypeRep TypeRep

-- | The name that "Data.Typeable" has for it.
type TypeRep = SomeTypeRep

-- | The representation of the type @a@.
newtype Tagged a = Tagged TypeRep

-- | Every type without variables.
class Typeable a where
  taggedRep :: Tagged a

instance (Typeable f, Typeable a) => Typeable (f a) where
  taggedRep = case (taggedRep :: Tagged f, taggedRep :: Tagged a) of
    (Tagged function, Tagged argument) -> Tagged (Application function argument)

-- | The type constructor of that module and name, with the text of its kinds.
constructorRep :: String -> String -> String -> TypeRep
constructorRep = Constructor

-- | The type of a value, which is not evaluated.
typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = case taggedRep :: Tagged a of Tagged rep -> rep

foreign import prim "same_object" sameObject :: TypeRep -> TypeRep -> Bool

-- Whether two types are one. A known type is static data, so its address usually settles that.
sameRep :: TypeRep -> TypeRep -> Bool
sameRep left right = sameObject left right || case (left, right) of
  (Constructor home name _, Constructor home' name' _) -> eqString name name' && eqString home home'
  (Application f a, Application g b) -> sameRep f g && sameRep a b
  _ -> False
{-# NOINLINE sameRep #-}

-- | Changes a type that has been shown to be the same at run time.
foreign import prim "opaque" retype :: a -> b

-- | The value, if it has the type that is asked for.
cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = case taggedRep :: Tagged b of
  Tagged wanted -> if sameRep (typeOf x) wanted then Just (retype x) else Nothing

instance Eq SomeTypeRep where
  (==) = sameRep

instance Ord SomeTypeRep where
  compare (Constructor home name _) (Constructor home' name' _) = compare home home' `thenCompare` compare name name'
  compare (Constructor _ _ _) _ = LT
  compare _ (Constructor _ _ _) = GT
  compare (Application f a) (Application g b) = compare f g `thenCompare` compare a b

instance Show SomeTypeRep where
  showsPrec context = go []
    where
      go arguments (Application f a) = go (a : arguments) f
      go [element] (Constructor _ "[]" _) = showChar '[' . shows element . showChar ']'
      go [from, to] (Constructor _ "->" _) =
        showParen (context > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
      go (first : others) (Constructor _ ('(' : commas) _)
        | eqString commas (map (const ',') others ++ ")") =
            showChar '(' . showsPrec 10 first . each ',' others . showChar ')'
      go [] (Constructor _ "*" _) = showChar '*'
      go [] (Constructor _ name "") = showName name
      go arguments (Constructor _ name kinds) =
        showParen (context > 9) (showName name . showString kinds . each ' ' arguments)
      showName "->" = showString "FUN"
      showName name@(first : _) = showParen (foldr (\c rest -> c == first || rest) False symbols) (showString name)
      showName [] = id
      symbols = "!#$%&*+./<=>?@\\^|-~:"
      each separator = foldr (\rep rest -> showChar separator . showsPrec 10 rep . rest) id
