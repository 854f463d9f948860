-- | Lists with at least one element. Import it qualified: each name does what its namesake in "Data.List" does.
module Data.List.NonEmpty
  ( NonEmpty (..), nonEmpty, fromList, toList, singleton, (<|), cons, uncons, unfold, unfoldr, some1
  , length, head, tail, last, init, (!!), xor
  , map, intersperse, scanl, scanr, scanl1, scanr1, transpose, reverse, inits, tails
  , sort, sortBy, sortWith, insert, nub, nubBy, iterate, repeat, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition, isPrefixOf
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
  , zip, zipWith, unzip
  ) where

import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.List as List
import Naira.Internal.Monad (Alternative (..), Applicative (..))
import Naira.Internal.Types (NonEmpty (..))
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse, scanl, scanl1
  , scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!) )

infixr 5 <|
infixl 9 !!

-- | The list, if it has an element.
nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

-- | The list, which must have an element.
fromList :: [a] -> NonEmpty a
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

-- | The elements as an ordinary list.
toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

-- Applies a function that never empties a list.
asList :: ([a] -> [b]) -> NonEmpty a -> NonEmpty b
asList f = fromList . f . toList

-- | One element.
singleton :: a -> NonEmpty a
singleton x = x :| []

-- | Adds an element at the front.
(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs
cons = (<|)

-- | The first element, and any others.
uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

-- | Grows a list from a seed, until the function gives no next one.
unfold, unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold = unfoldr
unfoldr grow seed = case grow seed of (x, next) -> x :| maybe [] (toList . unfoldr grow) next

-- | One or more repetitions.
some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

-- | The number of elements.
length :: NonEmpty a -> Int
length = List.length . toList

-- | The first or the final element.
head, last :: NonEmpty a -> a
head (x :| _) = x
last = List.last . toList

-- | All but the first, or all but the final, element.
tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init = List.init . toList

-- | The element at an index, counted from 0.
(!!) :: NonEmpty a -> Int -> a
xs !! n = if n < 0 then errorWithoutStackTrace "NonEmpty.!! negative argument" else toList xs List.!! n

-- | Whether an odd number of elements are true.
xor :: NonEmpty Bool -> Bool
xor = foldr1 (/=)

-- | Applies a function to each element.
map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

-- | Puts a separator between the elements.
intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse = asList . List.intersperse

-- | Every accumulator of a left fold.
scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl step start = fromList . List.scanl step start . Foldable.toList

-- | Every accumulator of a right fold.
scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr step end = fromList . List.scanr step end . Foldable.toList

-- | The scans that start from an element.
scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 = asList . List.scanl1
scanr1 = asList . List.scanr1

-- | Turns rows into columns.
transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = map fromList . asList List.transpose . map toList

-- | The elements from last to first.
reverse :: NonEmpty a -> NonEmpty a
reverse = asList List.reverse

-- | Every prefix, or every suffix.
inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = fromList . List.inits . Foldable.toList
tails = fromList . List.tails . Foldable.toList

-- | A stable sort.
sort :: Ord a => NonEmpty a -> NonEmpty a
sort = asList List.sort

-- | A stable sort with a given order.
sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = asList (List.sortBy order)

-- | A stable sort by a key.
sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (compare `on` key)

-- | Puts a value before the first element that is not less than it.
insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert new = fromList . List.insert new . Foldable.toList

-- | Keeps the first of equal elements.
nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

-- | 'nub' with a given equality.
nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same (x :| xs) = x :| List.drop 1 (List.nubBy same (x : xs))

-- | A value, and the results of applying a function to it again and again.
iterate :: (a -> a) -> a -> NonEmpty a
iterate next = fromList . List.iterate next

-- | One value for ever.
repeat :: a -> NonEmpty a
repeat = fromList . List.repeat

-- | One list after itself, for ever.
cycle :: NonEmpty a -> NonEmpty a
cycle = asList List.cycle

-- | The elements before, or from, an index.
take, drop :: Int -> NonEmpty a -> [a]
take n = List.take n . toList
drop n = List.drop n . toList

-- | 'take' and 'drop' in one pass.
splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n = List.splitAt n . toList

-- | The selections by a test.
takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile test = List.takeWhile test . toList
dropWhile test = List.dropWhile test . toList
filter test = List.filter test . toList

-- | The divisions by a test.
span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span test = List.span test . toList
break test = List.break test . toList
partition test = List.partition test . toList

-- | Whether the second list starts with the first.
isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

-- | Splits into runs of equal elements.
group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

-- | Splits into runs whose elements are related to their first.
groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy related = List.map fromList . List.groupBy related . Foldable.toList

-- | Splits into runs with equal keys.
groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

-- | Sorts by a key, and splits into runs with equal keys.
groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (compare `on` key)

-- | 'group' with at least one run.
group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = fromList . group

-- | 'groupBy' with at least one run.
groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 related = fromList . groupBy related

-- | 'groupWith' with at least one run.
groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = fromList . groupWith key

-- | 'groupAllWith' with at least one run.
groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = asList (groupAllWith key)

-- | Pairs corresponding elements.
zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

-- | Combines corresponding elements.
zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(a :| as) ~(b :| bs) = f a b :| List.zipWith f as bs

-- | Separates any functor of pairs.
unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
