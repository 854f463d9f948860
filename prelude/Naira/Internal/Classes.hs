{-# LANGUAGE NoImplicitPrelude #-}

-- | Equality, order and the logical operators.
module Naira.Internal.Classes
  ( Eq (..), Ord (..), (&&), (||), not, otherwise
  , eqInt, compareInt, eqString, thenCompare
  ) where

import Naira.Internal.Primitive
import Naira.Internal.Types

infix 4 ==, /=, <, <=, >, >=
infixr 3 &&
infixr 2 ||
infixr 6 `thenCompare`

-- | Conjunction, lazy in the second argument.
(&&) :: Bool -> Bool -> Bool
a && b = if a then b else False
{-# INLINE (&&) #-}

-- | Disjunction, lazy in the second argument.
(||) :: Bool -> Bool -> Bool
a || b = if a then True else b
{-# INLINE (||) #-}

-- | Negation.
not :: Bool -> Bool
not a = if a then False else True
{-# INLINE not #-}

-- | The guard that always holds.
otherwise :: Bool
otherwise = True
{-# INLINE otherwise #-}

-- | Types with equality. An instance defines either method.
class Eq a where
  (==), (/=) :: a -> a -> Bool
  a == b = not (a /= b)
  a /= b = not (a == b)

-- | Totally ordered types. An instance defines 'compare' or '<='.
class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare a b = if a == b then EQ else if a <= b then LT else GT
  a < b = case compare a b of { LT -> True; _ -> False }
  a <= b = case compare a b of { GT -> False; _ -> True }
  a > b = case compare a b of { GT -> True; _ -> False }
  a >= b = case compare a b of { LT -> False; _ -> True }
  max a b = if a <= b then b else a
  min a b = if a <= b then a else b

-- | '==' for the constructor tags of derived instances.
eqInt :: Int -> Int -> Bool
eqInt a b = intEq a b

-- | 'compare' for constructor tags.
compareInt :: Int -> Int -> Ordering
compareInt a b = if intLt a b then LT else if intEq a b then EQ else GT
{-# INLINE compareInt #-}

-- | Lexicographic order: the second comparison only breaks a tie in the first.
thenCompare :: Ordering -> Ordering -> Ordering
thenCompare first second = case first of { LT -> LT; EQ -> second; GT -> GT }
{-# INLINE thenCompare #-}

-- | The test that a string literal makes as a pattern.
eqString :: String -> String -> Bool
eqString a b = a == b

instance Eq Int where
  a == b = intEq a b
  a /= b = intNe a b

instance Ord Int where
  compare a b = compareInt a b
  a < b = intLt a b
  a <= b = intLe a b
  a > b = intLt b a
  a >= b = intLe b a

instance Eq Char where
  a == b = charToInt a == charToInt b
  a /= b = charToInt a /= charToInt b

instance Ord Char where
  compare a b = compareInt (charToInt a) (charToInt b)
  a < b = charToInt a < charToInt b
  a <= b = charToInt a <= charToInt b
  a > b = charToInt a > charToInt b
  a >= b = charToInt a >= charToInt b

instance Eq Integer where
  a == b = integerEq a b

instance Ord Integer where
  compare a b = let sign = integerCompare a b in compareInt sign (intNegate sign)
  a < b = integerLt a b
  a <= b = integerLe a b
  a > b = integerLt b a
  a >= b = integerLe b a

instance Eq Double where
  a == b = doubleEq a b

instance Ord Double where
  compare a b = if doubleLt a b then LT else if doubleEq a b then EQ else GT
  a < b = doubleLt a b
  a <= b = doubleLe a b
  a > b = doubleLt b a
  a >= b = doubleLe b a

instance Eq Float where
  a == b = floatToDouble a == floatToDouble b

instance Ord Float where
  compare a b = compare (floatToDouble a) (floatToDouble b)
  a < b = floatToDouble a < floatToDouble b
  a <= b = floatToDouble a <= floatToDouble b
  a > b = floatToDouble a > floatToDouble b
  a >= b = floatToDouble a >= floatToDouble b

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq Bool where
  a == b = if a then b else not b

instance Ord Bool where
  compare a b = compareInt (tagOf a) (tagOf b)

instance Eq Ordering where
  LT == b = case b of { LT -> True; _ -> False }
  EQ == b = case b of { EQ -> True; _ -> False }
  GT == b = case b of { GT -> True; _ -> False }
  {-# INLINE (==) #-}

instance Ord Ordering where
  compare a b = compareInt (tagOf a) (tagOf b)

instance Eq a => Eq [a] where
  [] == [] = True
  (a : as) == (b : bs) = a == b && as == bs
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (a : as) (b : bs) = compare a b `thenCompare` compare as bs

instance Eq a => Eq (NonEmpty a) where
  (a :| as) == (b :| bs) = a == b && as == bs

instance Ord a => Ord (NonEmpty a) where
  compare (a :| as) (b :| bs) = compare a b `thenCompare` compare as bs

instance Eq a => Eq (Maybe a) where
  Nothing == Nothing = True
  Just a == Just b = a == b
  _ == _ = False

instance Ord a => Ord (Maybe a) where
  compare Nothing Nothing = EQ
  compare Nothing (Just _) = LT
  compare (Just _) Nothing = GT
  compare (Just a) (Just b) = compare a b
  x > y = y < x
  x <= y = y >= x

instance (Eq a, Eq b) => Eq (Either a b) where
  Left a == Left b = a == b
  Right a == Right b = a == b
  _ == _ = False

instance (Ord a, Ord b) => Ord (Either a b) where
  compare (Left a) (Left b) = compare a b
  compare (Left _) (Right _) = LT
  compare (Right _) (Left _) = GT
  compare (Right a) (Right b) = compare a b
  x > y = y < x
  x <= y = y >= x

instance (Eq a, Eq b) => Eq (a, b) where
  (a, b) == (x, y) = a == x && b == y

instance (Ord a, Ord b) => Ord (a, b) where
  compare (a, b) (x, y) = compare a x `thenCompare` compare b y
  x > y = y < x
  x <= y = y >= x

instance (Eq a, Eq b, Eq c) => Eq (a, b, c) where
  (a, b, c) == (x, y, z) = a == x && b == y && c == z

instance (Ord a, Ord b, Ord c) => Ord (a, b, c) where
  compare (a, b, c) (x, y, z) = compare a x `thenCompare` compare b y `thenCompare` compare c z
  x > y = y < x
  x <= y = y >= x
