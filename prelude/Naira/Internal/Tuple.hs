{-# LANGUAGE NoImplicitPrelude #-}

-- | Instances for tuples of up to 15 components, as the Haskell Report requires. Those for pairs and triples that
-- other internal modules need are with their classes. Each size is mostly written in terms of the one below it:
-- @splitN@ takes the first component off a tuple, and @joinN@ puts it back.
module Naira.Internal.Tuple () where

import Naira.Internal.Base
import Naira.Internal.Enum
import Naira.Internal.Ix
import Naira.Internal.Read
import Naira.Internal.Show

-- The parsers of the first component of a tuple and of each later one, given the function that takes them.
first :: Read a => (a -> r) -> ReadS r
first make = readsField 0 (readsStart make)

next :: Read a => ReadS (a -> r) -> ReadS r
next before = readsField 0 (readsToken "," before)

instance (Bounded a, Bounded b) => Bounded (a, b) where
  minBound = (minBound, minBound)
  maxBound = (maxBound, maxBound)

instance (Read a, Read b) => Read (a, b) where
  readsPrec = readsTuple $ next $ first (,)

-- * Tuples of 3

join3 :: (a, (b, c)) -> (a, b, c)
join3 (a, (b, c)) = (a, b, c)

instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c) where
  minBound = join3 minBound
  maxBound = join3 maxBound

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showsTuple [shows a, shows b, shows c]

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec = readsTuple $ next $ next $ first (,,)

-- * Tuples of 4

split4 :: (a, b, c, d) -> (a, (b, c, d))
split4 (a, b, c, d) = (a, (b, c, d))

join4 :: (a, (b, c, d)) -> (a, b, c, d)
join4 (a, (b, c, d)) = (a, b, c, d)

instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d) where
  x == y = split4 x == split4 y

instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d) where
  compare x y = compare (split4 x) (split4 y)
  x > y = y < x
  x <= y = y >= x

instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d) where
  minBound = join4 minBound
  maxBound = join4 maxBound

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showsTuple [shows a, shows b, shows c, shows d]

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec = readsTuple $ next $ next $ next $ first (,,,)

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range (low, high) = map join4 (range (split4 low, split4 high))
  unsafeIndex (low, high) i = unsafeIndex (split4 low, split4 high) (split4 i)
  inRange (low, high) i = inRange (split4 low, split4 high) (split4 i)

-- * Tuples of 5

split5 :: (a, b, c, d, e) -> (a, (b, c, d, e))
split5 (a, b, c, d, e) = (a, (b, c, d, e))

join5 :: (a, (b, c, d, e)) -> (a, b, c, d, e)
join5 (a, (b, c, d, e)) = (a, b, c, d, e)

instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e) where
  x == y = split5 x == split5 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e) where
  compare x y = compare (split5 x) (split5 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e) where
  minBound = join5 minBound
  maxBound = join5 maxBound

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) = showsTuple [shows a, shows b, shows c, shows d, shows e]

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readsPrec = readsTuple $ next $ next $ next $ next $ first (,,,,)

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range (low, high) = map join5 (range (split5 low, split5 high))
  unsafeIndex (low, high) i = unsafeIndex (split5 low, split5 high) (split5 i)
  inRange (low, high) i = inRange (split5 low, split5 high) (split5 i)

-- * Tuples of 6

split6 :: (a, b, c, d, e, f) -> (a, (b, c, d, e, f))
split6 (a, b, c, d, e, f) = (a, (b, c, d, e, f))

join6 :: (a, (b, c, d, e, f)) -> (a, b, c, d, e, f)
join6 (a, (b, c, d, e, f)) = (a, b, c, d, e, f)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f) where
  x == y = split6 x == split6 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f) where
  compare x y = compare (split6 x) (split6 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) => Bounded (a, b, c, d, e, f) where
  minBound = join6 minBound
  maxBound = join6 maxBound

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) = showsTuple [shows a, shows b, shows c, shows d, shows e, shows f]

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ first (,,,,,)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f) where
  range (low, high) = map join6 (range (split6 low, split6 high))
  unsafeIndex (low, high) i = unsafeIndex (split6 low, split6 high) (split6 i)
  inRange (low, high) i = inRange (split6 low, split6 high) (split6 i)

-- * Tuples of 7

split7 :: (a, b, c, d, e, f, g) -> (a, (b, c, d, e, f, g))
split7 (a, b, c, d, e, f, g) = (a, (b, c, d, e, f, g))

join7 :: (a, (b, c, d, e, f, g)) -> (a, b, c, d, e, f, g)
join7 (a, (b, c, d, e, f, g)) = (a, b, c, d, e, f, g)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g) where
  x == y = split7 x == split7 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g) where
  compare x y = compare (split7 x) (split7 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g)
  => Bounded (a, b, c, d, e, f, g) where
  minBound = join7 minBound
  maxBound = join7 maxBound

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) = showsTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ next $ first (,,,,,,)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g) where
  range (low, high) = map join7 (range (split7 low, split7 high))
  unsafeIndex (low, high) i = unsafeIndex (split7 low, split7 high) (split7 i)
  inRange (low, high) i = inRange (split7 low, split7 high) (split7 i)

-- * Tuples of 8

split8 :: (a, b, c, d, e, f, g, h) -> (a, (b, c, d, e, f, g, h))
split8 (a, b, c, d, e, f, g, h) = (a, (b, c, d, e, f, g, h))

join8 :: (a, (b, c, d, e, f, g, h)) -> (a, b, c, d, e, f, g, h)
join8 (a, (b, c, d, e, f, g, h)) = (a, b, c, d, e, f, g, h)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h) where
  x == y = split8 x == split8 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h) => Ord (a, b, c, d, e, f, g, h) where
  compare x y = compare (split8 x) (split8 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h)
  => Bounded (a, b, c, d, e, f, g, h) where
  minBound = join8 minBound
  maxBound = join8 maxBound

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h) => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) = showsTuple
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h) => Read (a, b, c, d, e, f, g, h) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ next $ next $ first (,,,,,,,)

-- * Tuples of 9

split9 :: (a, b, c, d, e, f, g, h, i) -> (a, (b, c, d, e, f, g, h, i))
split9 (a, b, c, d, e, f, g, h, i) = (a, (b, c, d, e, f, g, h, i))

join9 :: (a, (b, c, d, e, f, g, h, i)) -> (a, b, c, d, e, f, g, h, i)
join9 (a, (b, c, d, e, f, g, h, i)) = (a, b, c, d, e, f, g, h, i)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i) => Eq (a, b, c, d, e, f, g, h, i) where
  x == y = split9 x == split9 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i) => Ord (a, b, c, d, e, f, g, h, i) where
  compare x y = compare (split9 x) (split9 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i)
  => Bounded (a, b, c, d, e, f, g, h, i) where
  minBound = join9 minBound
  maxBound = join9 maxBound

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i)
  => Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ (a, b, c, d, e, f, g, h, i) = showsTuple
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i)
  => Read (a, b, c, d, e, f, g, h, i) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ next $ next $ next $ first (,,,,,,,,)

-- * Tuples of 10

split10 :: (a, b, c, d, e, f, g, h, i, j) -> (a, (b, c, d, e, f, g, h, i, j))
split10 (a, b, c, d, e, f, g, h, i, j) = (a, (b, c, d, e, f, g, h, i, j))

join10 :: (a, (b, c, d, e, f, g, h, i, j)) -> (a, b, c, d, e, f, g, h, i, j)
join10 (a, (b, c, d, e, f, g, h, i, j)) = (a, b, c, d, e, f, g, h, i, j)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j) => Eq (a, b, c, d, e, f, g, h, i, j) where
  x == y = split10 x == split10 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j)
  => Ord (a, b, c, d, e, f, g, h, i, j) where
  compare x y = compare (split10 x) (split10 y)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j)
  => Bounded (a, b, c, d, e, f, g, h, i, j) where
  minBound = join10 minBound
  maxBound = join10 maxBound

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j)
  => Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) = showsTuple
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j)
  => Read (a, b, c, d, e, f, g, h, i, j) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ next $ next $ next $ next $ first (,,,,,,,,,)

-- * Tuples of 11

split11 :: (a, b, c, d, e, f, g, h, i, j, k) -> (a, (b, c, d, e, f, g, h, i, j, k))
split11 (a, b, c, d, e, f, g, h, i, j, k) = (a, (b, c, d, e, f, g, h, i, j, k))

join11 :: (a, (b, c, d, e, f, g, h, i, j, k)) -> (a, b, c, d, e, f, g, h, i, j, k)
join11 (a, (b, c, d, e, f, g, h, i, j, k)) = (a, b, c, d, e, f, g, h, i, j, k)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k)
  => Eq (a, b, c, d, e, f, g, h, i, j, k) where
  x == y = split11 x == split11 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k)
  => Ord (a, b, c, d, e, f, g, h, i, j, k) where
  compare x y = compare (split11 x) (split11 y)

instance
  ( Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f
  , Bounded g, Bounded h, Bounded i, Bounded j, Bounded k )
  => Bounded (a, b, c, d, e, f, g, h, i, j, k) where
  minBound = join11 minBound
  maxBound = join11 maxBound

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k)
  => Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) = showsTuple
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k)
  => Read (a, b, c, d, e, f, g, h, i, j, k) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ first (,,,,,,,,,,)

-- * Tuples of 12

split12 :: (a, b, c, d, e, f, g, h, i, j, k, l) -> (a, (b, c, d, e, f, g, h, i, j, k, l))
split12 (a, b, c, d, e, f, g, h, i, j, k, l) = (a, (b, c, d, e, f, g, h, i, j, k, l))

join12 :: (a, (b, c, d, e, f, g, h, i, j, k, l)) -> (a, b, c, d, e, f, g, h, i, j, k, l)
join12 (a, (b, c, d, e, f, g, h, i, j, k, l)) = (a, b, c, d, e, f, g, h, i, j, k, l)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l)
  => Eq (a, b, c, d, e, f, g, h, i, j, k, l) where
  x == y = split12 x == split12 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l)
  => Ord (a, b, c, d, e, f, g, h, i, j, k, l) where
  compare x y = compare (split12 x) (split12 y)

instance
  ( Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f
  , Bounded g, Bounded h, Bounded i, Bounded j, Bounded k, Bounded l )
  => Bounded (a, b, c, d, e, f, g, h, i, j, k, l) where
  minBound = join12 minBound
  maxBound = join12 maxBound

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) = showsTuple
    [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l)
  => Read (a, b, c, d, e, f, g, h, i, j, k, l) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ first
    (,,,,,,,,,,,)

-- * Tuples of 13

split13 :: (a, b, c, d, e, f, g, h, i, j, k, l, m) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m))
split13 (a, b, c, d, e, f, g, h, i, j, k, l, m) = (a, (b, c, d, e, f, g, h, i, j, k, l, m))

join13 :: (a, (b, c, d, e, f, g, h, i, j, k, l, m)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m)
join13 (a, (b, c, d, e, f, g, h, i, j, k, l, m)) = (a, b, c, d, e, f, g, h, i, j, k, l, m)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m)
  => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  x == y = split13 x == split13 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m)
  => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  compare x y = compare (split13 x) (split13 y)

instance
  ( Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g
  , Bounded h, Bounded i, Bounded j, Bounded k, Bounded l, Bounded m )
  => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  minBound = join13 minBound
  maxBound = join13 maxBound

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m)
  => Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) = showsTuple
    [ shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l
    , shows m ]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m)
  => Read (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ first
    (,,,,,,,,,,,,)

-- * Tuples of 14

split14 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n))
split14 (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = (a, (b, c, d, e, f, g, h, i, j, k, l, m, n))

join14 :: (a, (b, c, d, e, f, g, h, i, j, k, l, m, n)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
join14 (a, (b, c, d, e, f, g, h, i, j, k, l, m, n)) = (a, b, c, d, e, f, g, h, i, j, k, l, m, n)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n)
  => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  x == y = split14 x == split14 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n)
  => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  compare x y = compare (split14 x) (split14 y)

instance
  ( Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g
  , Bounded h, Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n )
  => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  minBound = join14 minBound
  maxBound = join14 maxBound

instance
  ( Show a, Show b, Show c, Show d, Show e, Show f, Show g
  , Show h, Show i, Show j, Show k, Show l, Show m, Show n )
  => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = showsTuple
    [ shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l
    , shows m, shows n ]

instance
  ( Read a, Read b, Read c, Read d, Read e, Read f, Read g
  , Read h, Read i, Read j, Read k, Read l, Read m, Read n )
  => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $
    first (,,,,,,,,,,,,,)

-- * Tuples of 15

split15 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o))
split15 (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o))

join15 :: (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
join15 (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o)) = (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o)
  => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  x == y = split15 x == split15 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n, Ord o)
  => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  compare x y = compare (split15 x) (split15 y)

instance
  ( Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h
  , Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n, Bounded o )
  => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  minBound = join15 minBound
  maxBound = join15 maxBound

instance
  ( Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h
  , Show i, Show j, Show k, Show l, Show m, Show n, Show o )
  => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = showsTuple
    [ shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l
    , shows m, shows n, shows o ]

instance
  ( Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h
  , Read i, Read j, Read k, Read l, Read m, Read n, Read o )
  => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  readsPrec = readsTuple $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $ next $
    next $ first (,,,,,,,,,,,,,,)
