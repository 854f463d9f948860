{-# LANGUAGE NoImplicitPrelude #-}

-- | Types at run time. The type checker supplies the instance of each type constructor.
module Naira.Internal.Typeable
  ( Typeable (..), Tagged (..), SomeTypeRep (..), TypeRep, constructorRep, typeOf, cast, retype
  ) where

import Naira.Internal.Base
import Naira.Internal.Show

-- | A type: a constructor, by module and name, or an application.
data SomeTypeRep = Constructor String String | Application TypeRep TypeRep
  deriving (Ord)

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

-- | The type constructor of that module and name.
constructorRep :: String -> String -> TypeRep
constructorRep = Constructor

-- | The type of a value, which is not evaluated.
typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = case taggedRep :: Tagged a of Tagged rep -> rep

foreign import prim "same_object" sameObject :: TypeRep -> TypeRep -> Bool

-- Whether two types are one. A known type is static data, so its address usually settles that.
sameRep :: TypeRep -> TypeRep -> Bool
sameRep left right = sameObject left right || case (left, right) of
  (Constructor home name, Constructor home' name') -> eqString name name' && eqString home home'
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

instance Show SomeTypeRep where
  showsPrec context = go []
    where
      go arguments (Application f a) = go (a : arguments) f
      go [element] (Constructor _ "[]") = showChar '[' . shows element . showChar ']'
      go [from, to] (Constructor _ "->") =
        showParen (context > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
      go (first : others) (Constructor _ ('(' : commas))
        | eqString commas (map (const ',') others ++ ")") =
            showChar '(' . showsPrec 10 first . each ',' others . showChar ')'
      go [] (Constructor _ "*") = showChar '*'
      go [] (Constructor _ name) = showName name
      go arguments (Constructor _ name) = showParen (context > 9) (showName name . each ' ' arguments)
      showName "->" = showString "FUN"
      showName name@(first : _) = showParen (foldr (\c rest -> c == first || rest) False symbols) (showString name)
      showName [] = id
      symbols = "!#$%&*+./<=>?@\\^|-~:"
      each separator = foldr (\rep rest -> showChar separator . showsPrec 10 rep . rest) id
