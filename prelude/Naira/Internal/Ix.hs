{-# LANGUAGE NoImplicitPrelude #-}

-- | The class of array indices.
module Naira.Internal.Ix (Ix (..), indexError, derivedRange, derivedIndex, derivedInRange) where

import Naira.Internal.Base
import Naira.Internal.Enum
import Naira.Internal.Num
import Naira.Internal.Primitive (wordLt)
import Naira.Internal.Show

-- | Types in which a pair of bounds numbers a range of values from 0. An instance defines 'range', 'index' and
-- 'inRange'. The unsafe methods skip the check of the bounds: see Note [Hidden methods] in "Naira.Internal.Real".
class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize, unsafeRangeSize :: (a, a) -> Int
  index bounds i = if inRange bounds i then unsafeIndex bounds i else badIndex ()
  {-# INLINE index #-}
  unsafeIndex bounds i = index bounds i
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1
  {-# INLINE unsafeRangeSize #-}

  -- | 'index' for an array of the given size. The result is below the size even if the instance is wrong.
  checkedIndex :: (a, a) -> Int -> a -> Int
  checkedIndex bounds size i = let offset = index bounds i in if wordLt offset size then offset else badIndex ()
  {-# INLINE checkedIndex #-}

-- The failure of an index that cannot be shown.
badIndex :: () -> a
badIndex _ = errorWithoutStackTrace "Error in array index"
{-# NOINLINE badIndex #-}

-- | The failure of an index outside its bounds, given the name of its type.
indexError :: Show a => (a, a) -> a -> String -> b
indexError (low, high) i name = errorWithoutStackTrace
  ( "Ix{" `append` name `append` "}.index: Index (" `append` shows i
      (") out of range ((" `append` shows low (',' : shows high "))")) )
{-# NOINLINE indexError #-}

-- The pair is built again on failure, so that callers need not keep it.
namedIndex :: (Ix a, Show a) => String -> (a, a) -> a -> Int
namedIndex name (low, high) i =
  if inRange (low, high) i then unsafeIndex (low, high) i else indexError (low, high) i name
{-# INLINE namedIndex #-}

between :: Ord a => (a, a) -> a -> Bool
between (low, high) i = low <= i && i <= high
{-# INLINE between #-}

-- | Derived 'range' for an enumeration.
derivedRange :: (a, a) -> [a]
derivedRange (low, high) = countUp fromTag (tagOf low) (tagOf high)

-- | Derived 'index' for an enumeration. As in GHC, the failure does not name the type.
derivedIndex :: String -> (a, a) -> a -> Int
derivedIndex _ bounds@(low, _) i = if derivedInRange bounds i then tagOf i - tagOf low else badIndex ()
{-# INLINE derivedIndex #-}

-- | Derived 'inRange' for an enumeration.
derivedInRange :: (a, a) -> a -> Bool
derivedInRange (low, high) i = between (tagOf low, tagOf high) (tagOf i)
{-# INLINE derivedInRange #-}

instance Ix Int where
  range (low, high) = enumFromTo low high
  {-# INLINE range #-}
  index bounds i = namedIndex "Int" bounds i
  {-# INLINE index #-}
  checkedIndex (low, high) size i = if wordLt (i - low) size then i - low else indexError (low, high) i "Int"
  {-# INLINE checkedIndex #-}
  unsafeIndex (low, _) i = i - low
  {-# INLINE unsafeIndex #-}
  inRange bounds i = between bounds i
  {-# INLINE inRange #-}

instance Ix Integer where
  range (low, high) = enumFromTo low high
  {-# INLINE range #-}
  index bounds i = namedIndex "Integer" bounds i
  unsafeIndex (low, _) i = fromInteger (i - low)
  inRange bounds i = between bounds i

instance Ix Char where
  range (low, high) = enumFromTo low high
  index bounds i = namedIndex "Char" bounds i
  unsafeIndex (low, _) i = ord i - ord low
  inRange bounds i = between bounds i

instance Ix Bool where
  range = derivedRange
  index = namedIndex "Bool"
  unsafeIndex (low, _) i = tagOf i - tagOf low
  inRange = derivedInRange

instance Ix Ordering where
  range = derivedRange
  index = namedIndex "Ordering"
  unsafeIndex (low, _) i = tagOf i - tagOf low
  inRange = derivedInRange

instance Ix () where
  range ((), ()) = [()]
  unsafeIndex ((), ()) () = 0
  inRange ((), ()) () = True

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a0, b0), (a1, b1)) = [(a, b) | a <- range (a0, a1), b <- range (b0, b1)]
  {-# INLINE range #-}
  unsafeIndex ((a0, b0), (a1, b1)) (a, b) = unsafeIndex (a0, a1) a * unsafeRangeSize (b0, b1) + unsafeIndex (b0, b1) b
  {-# INLINE unsafeIndex #-}
  inRange ((a0, b0), (a1, b1)) (a, b) = inRange (a0, a1) a && inRange (b0, b1) b
  {-# INLINE inRange #-}

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a0, b0, c0), (a1, b1, c1)) = [(a, b, c) | a <- range (a0, a1), b <- range (b0, b1), c <- range (c0, c1)]
  unsafeIndex (low, high) i = unsafeIndex (nest3 low, nest3 high) (nest3 i)
  {-# INLINE unsafeIndex #-}
  inRange (low, high) i = inRange (nest3 low, nest3 high) (nest3 i)
  {-# INLINE inRange #-}

nest3 :: (a, b, c) -> ((a, b), c)
nest3 (a, b, c) = ((a, b), c)
{-# INLINE nest3 #-}
