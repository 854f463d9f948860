{-# LANGUAGE FunctionalDependencies, NoImplicitPrelude, TypeFamilies #-}

-- | The types that the compiler knows by name. Their instances live with the classes.
module Naira.Internal.Types
  ( Bool (..), Ordering (..), Maybe (..), Either (..), NonEmpty (..), Ratio (..), Rational
  , Char, String, Int, Integer, Double, Float, IO, Type, Constraint
  , type (~~), Coercible, IP (..)
  , seq, coerce, oneShot, tagOf, fromTag
  ) where

infixr 0 `seq`
infixr 5 :|
infixl 7 :%
infix 4 ~, ~~

-- | Truth values.
data Bool = False | True

-- | The result of a comparison.
data Ordering = LT | EQ | GT

-- | A value that may be absent.
data Maybe a = Nothing | Just a

-- | A value of one of two types.
data Either a b = Left a | Right b

-- | A list with at least one element.
data NonEmpty a = a :| [a]

-- | A fraction in lowest terms, with a positive denominator.
data Ratio a = !a :% !a

-- | Exact fractions.
type Rational = Ratio Integer

-- | A Unicode code point.
data Char

-- | Text, as a lazy list.
type String = [Char]

-- | A signed 64-bit integer, which wraps on overflow.
data Int

-- | An integer of any size.
data Integer

-- | An IEEE 754 number of double precision.
data Double

-- | An IEEE 754 number of single precision.
data Float

-- | An action that may affect the world.
data IO a

-- | The kind of types that have values.
data Type

-- | The kind of class constraints.
data Constraint

-- | The two types are the same. The type checker supplies the instances of this class and the next two.
class (a :: k) ~ (b :: k)

-- | The two types are the same, and so are their kinds.
class a ~~ b

-- | The two types have the same representation, so that one can be turned into the other at no cost.
class Coercible (a :: k) (b :: k)

-- The type has this kind. The type checker adds the constraint itself, where a kind is used as a type.
class HasKind a k | a -> k

-- The kind of a type, which the type checker works out.
type family KindOf (a :: k) :: Type where {}

-- | The implicit parameter with this name has this type: @?x :: a@ means @IP "x" a@.
class IP name a | name -> a where
  ip :: a

-- | Evaluates the first argument to weak head normal form, and gives the second.
foreign import prim "seq" seq :: a -> b -> b

-- | Changes the type of a value. Both types must have the same representation.
foreign import prim "coerce" coerce :: a -> b

-- | Promises that a lambda is called at most once, so that work may move inside it.
foreign import prim "one_shot" oneShot :: (a -> b) -> a -> b

-- | The place of a value's constructor in its declaration, from 0.
foreign import prim "tag_of" tagOf :: a -> Int

-- | The constructor at that place. It must have no fields.
foreign import prim "from_tag" fromTag :: Int -> a
