{-# LANGUAGE PatternSynonyms, TypeFamilies, ViewPatterns #-}

-- | Finite sequences, with constant time at both ends, and logarithmic time for indexing, joining and cutting.
-- Import this module qualified.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>))
  , empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray, replicate, replicateA
  , replicateM, cycleTaking, iterateN, unfoldr, unfoldl, null, length, ViewL (..), viewl, ViewR (..), viewr
  , scanl, scanl1, scanr, scanr1, tails, inits, chunksOf
  , takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr, partition, filter
  , sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn
  , lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex, reverse, intersperse
  , zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith
  ) where

import Control.Applicative (Alternative, Applicative (liftA2))
import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Array (Array, Ix)
import Data.Foldable (foldl', toList)
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.Functor.Identity (Identity (..))
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Data.String (IsString (..))
import Naira.Internal.Array (numElements, unsafeAt)
import Naira.Internal.Container
import Naira.Internal.FingerTree.Node (Node (Leaf))
import Naira.Internal.FingerTree.Tree
import Naira.Internal.FingerTree.Whole
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.Monoid (Semigroup (..), stimesMonoid)
import Naira.Internal.NFData (NFData (..))
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip, zip
  , zip3, zipWith, zipWith3 )

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>
infixl 9 !?

instance Eq a => Eq (Seq a) where
  s == t = size s == size t && toList s == toList t

instance Ord a => Ord (Seq a) where
  compare s t = compare (toList s) (toList t)

instance Show a => Show (Seq a) where
  showsPrec precedence = showsFromList precedence . toList

instance Read a => Read (Seq a) where
  readsPrec = readsFromList fromList

instance Semigroup (Seq a) where
  (<>) = append
  stimes = stimesMonoid

instance Monoid (Seq a) where
  mempty = Empty

instance Functor Seq where
  fmap f = mapSeq (\_ x -> f x)
  x <$ s = replicate (size s) x

instance Foldable Seq where
  foldr = foldrSeq
  {-# INLINE foldr #-}
  foldl = foldlSeq
  {-# INLINE foldl #-}
  foldMap f = foldMapSeq (\_ x -> f x)
  foldr' f end s = foldl' (flip f) end (reverseSeq s)
  foldl' f start s = case viewl s of
    x :< rest -> foldlSeq' f (f start x) rest
    EmptyL -> start
  {-# INLINE foldl' #-}
  foldr1 f s = if null s then errorWithoutStackTrace "foldr1: empty sequence" else foldr1 f (toList s)
  foldl1 f s = if null s then errorWithoutStackTrace "foldl1: empty sequence" else foldl f (index s 0) (drop 1 s)
  length = size
  null = null
  sum = foldlSeq' (+) 0
  product = foldlSeq' (*) 1

instance Traversable Seq where
  traverse f = traverseSeq (\_ x -> f x)

instance Applicative Seq where
  pure = singleton
  liftA2 _ Empty _ = Empty
  liftA2 f s t = fromSuffixes (size s * size t) $ \i -> case i `quotRem` max 1 (size t) of
    (row, column) -> case suffix row s of
      x : xs -> map (f x) (suffix column t) ++ [f later y | later <- xs, y <- toList t]
      [] -> []
  s *> !t = stimes (size s) t

instance Monad Seq where
  s >>= f = foldl' (\done x -> done >< f x) Empty s

instance MonadFix Seq where
  mfix f = tabulate (size (f unknown)) (\i -> fix (\x -> index (f x) i))
    where unknown = errorWithoutStackTrace "mfix for Data.Sequence.Seq applied to strict function."

instance MonadFail Seq where
  fail _ = Empty

instance Alternative Seq where
  empty = Empty
  (<|>) = append

instance MonadPlus Seq

instance MonadZip Seq where
  mzipWith = zipWith
  munzip = unzip

instance Exts.IsList (Seq a) where
  type Item (Seq a) = a
  fromList = fromList
  toList = toList

instance NFData a => NFData (Seq a) where
  rnf = foldl' (\_ x -> rnf x) ()

instance Eq1 Seq where
  liftEq same s t = length s == length t && liftEq same (toList s) (toList t)

instance Ord1 Seq where
  liftCompare order s t = liftCompare order (toList s) (toList t)

instance Show1 Seq where
  liftShowsPrec _ many precedence = showsUnaryWith (const many) "fromList" precedence . toList

instance Read1 Seq where
  liftReadsPrec _ many = readsData (readsUnaryWith (const many) "fromList" fromList)

instance a ~ Char => IsString (Seq a) where
  fromString = fromList

-- | The first element and the others.
data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | The last element and the others.
data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | The first element and the others.
pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| rest <- (viewl -> x :< rest)
  where x :<| rest = x <| rest

-- | All but the last element, and that.
pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> x <- (viewr -> rest :> x)
  where rest :|> x = rest |> x

-- Applies a function on lists.
asList :: ([a] -> [b]) -> Seq a -> Seq b
asList f s = fromList (f (toList s))

-- The elements from an index on.
suffix :: Int -> Seq a -> [a]
suffix i s = foldrSeq (:) [] (dropSeq i s)
{-# NOINLINE suffix #-}

-- | The sequence with no elements.
empty :: Seq a
empty = Empty

-- | A sequence of one element.
singleton :: a -> Seq a
singleton x = x <| Empty

-- | Adds an element at the left.
(<|) :: a -> Seq a -> Seq a
x <| s = consNode (Leaf x) s

-- | Adds an element at the right.
(|>) :: Seq a -> a -> Seq a
s |> x = snocNode s (Leaf x)

-- | Joins two sequences.
(><) :: Seq a -> Seq a -> Seq a
(><) = append

-- | The sequence of a list's elements.
fromList :: [a] -> Seq a
fromList = fromListSeq

-- | So many elements, each a function of its index.
fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = errorWithoutStackTrace "Data.Sequence.fromFunction called with negative len"
  | otherwise = tabulate count f

-- | The elements of an array, in order.
fromArray :: Ix i => Array i a -> Seq a
fromArray table = fromFunction (numElements table) (unsafeAt table)

-- | So many copies of a value, which share their structure.
replicate :: Int -> a -> Seq a
replicate count x
  | count < 0 = errorWithoutStackTrace "replicate takes a nonnegative integer argument"
  | otherwise = runIdentity (replicateSeq count (Identity x))

-- | The results of running an action so many times.
replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action
  | count < 0 = errorWithoutStackTrace "replicateA takes a nonnegative integer argument"
  | otherwise = replicateSeq count action
replicateM = replicateA

-- | So many elements of a sequence that repeats.
cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count s
  | count <= size s = take count s
  | null s = errorWithoutStackTrace "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = cycleTaking count (s >< take (count - size s) s)

-- | A value, a function of it, a function of that, and so on, so many times.
iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count f x
  | count < 0 = errorWithoutStackTrace "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take count (iterate f x))

-- | Grows a sequence from a seed, to the right.
unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f seed = fromList (List.unfoldr f seed)

-- | Grows a sequence from a seed, to the left.
unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl f = reverse . unfoldr (fmap (\(next, x) -> (x, next)) . f)

-- | Whether there are no elements.
null :: Seq a -> Bool
null Empty = True
null _ = False

-- | The number of elements, in constant time.
length :: Seq a -> Int
length = size

-- | Looks at the left end.
viewl :: Seq a -> ViewL a
viewl s = case viewFirst s of
  View (Leaf x) rest -> x :< rest
  _ -> EmptyL
{-# INLINE viewl #-}

-- | Looks at the right end.
viewr :: Seq a -> ViewR a
viewr s = case viewLast s of
  View (Leaf x) rest -> rest :> x
  _ -> EmptyR
{-# INLINE viewr #-}

-- | The successive results of a fold from the left.
scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f start = asList (List.scanl f start)

-- | The successive results of a fold from the right.
scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f end = asList (List.scanr f end)

-- | The scans that start from an element.
scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f s = asList (List.scanl1 f) (inhabited "scanl1" s)
scanr1 f s = asList (List.scanr1 f) (inhabited "scanr1" s)

inhabited :: String -> Seq a -> Seq a
inhabited function Empty = errorWithoutStackTrace (function ++ " takes a nonempty sequence as an argument")
inhabited _ s = s

-- | All suffixes, longest first, and all prefixes, shortest first.
tails, inits :: Seq a -> Seq (Seq a)
tails s = fromSuffixes (size s + 1) (\i -> iterate (drop 1) (drop i s))
inits s = fromSuffixes (size s + 1) (\i -> List.scanl (|>) (take i s) (suffix i s))

-- | Pieces of one length, but for the last.
chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf _ Empty = Empty
chunksOf count s
  | count <= 0 =
      errorWithoutStackTrace "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = fromSuffixes (1 + (size s - 1) `quot` count) $ \i ->
      map (take count) (iterate (drop count) (drop (i * count) s))

-- | The longest prefix, or suffix, that passes a test; or all but that.
takeWhileL, takeWhileR, dropWhileL, dropWhileR :: (a -> Bool) -> Seq a -> Seq a
takeWhileL passes = fst . spanl passes
takeWhileR passes = fst . spanr passes
dropWhileL passes = snd . spanl passes
dropWhileR passes = snd . spanr passes

-- | The longest prefix, or suffix, whose elements all pass a test, or all fail it; and the rest.
spanl, spanr, breakl, breakr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl passes = breakl (not . passes)
spanr passes = breakr (not . passes)
breakl passes s = maybe (s, Empty) (`splitAt` s) (findIndexL passes s)
breakr passes s = maybe (s, Empty) (\i -> (drop (i + 1) s, take (i + 1) s)) (findIndexR passes s)

-- | The elements that pass a test, and the others.
partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
partition passes s =
  case List.partition passes (toList s) of (yes, no) -> halves (Halves (fromList yes) (fromList no))

-- | The elements that pass a test.
filter :: (a -> Bool) -> Seq a -> Seq a
filter passes = foldl' (\kept x -> if passes x then kept |> x else kept) Empty

-- | Sorts, keeping equal elements in their order.
sort, unstableSort :: Ord a => Seq a -> Seq a
sort = asList List.sort
unstableSort = sort

-- | Sorts by a comparison.
sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order = asList (List.sortBy order)
unstableSortBy = sortBy

-- | Sorts by a key, which is computed once for each element.
sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = asList (List.sortOn key)
unstableSortOn = sortOn

holds :: Int -> Seq a -> Bool
holds i s = i >= 0 && i < size s
{-# INLINE holds #-}

-- | The element at an index, counting from 0.
lookup :: Int -> Seq a -> Maybe a
lookup i s = if holds i s then elementAt Just i s else Nothing

-- | 'lookup' as an operator.
(!?) :: Seq a -> Int -> Maybe a
s !? i = lookup i s

-- | The element at an index that must be in range.
index :: Seq a -> Int -> a
index s i
  | holds i s = elementAt id i s
  | otherwise = errorWithoutStackTrace ("index out of bounds in call to: Data.Sequence.index " ++ show i)

-- | Changes the element at an index, if there is one. The primed form evaluates the new element.
adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = changeAt (\x store -> store (f x))
adjust' f = changeAt (\x store -> store $! f x)

changeAt :: (a -> (a -> Node a) -> Node a) -> Int -> Seq a -> Seq a
changeAt change i s = if holds i s then adjustAt change i s else s
{-# INLINE changeAt #-}

-- | Replaces the element at an index, if there is one.
update :: Int -> a -> Seq a -> Seq a
update i x = changeAt (\_ store -> store x) i

-- | The first so many elements, and all but those.
take, drop :: Int -> Seq a -> Seq a
take = takeSeq
drop = dropSeq

-- | Both 'take' and 'drop'.
splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt count !s
  | count <= 0 = (Empty, s)
  | count >= size s = (s, Empty)
  | otherwise = let { !front = take count s; !back = drop count s } in (front, back)

-- | Adds an element, so that it has this index or is at an end.
insertAt :: Int -> a -> Seq a -> Seq a
insertAt = insertSeq

-- | Removes the element at an index, if there is one.
deleteAt :: Int -> Seq a -> Seq a
deleteAt i s = if holds i s then deleteSeq i s else s

-- | The first index of a value, and the last.
elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x = findIndexL (x ==)
elemIndexR x = findIndexR (x ==)

-- | Every index of a value, ascending or descending.
elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x = findIndicesL (x ==)
elemIndicesR x = findIndicesR (x ==)

-- | The first index whose element passes a test, and the last.
findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL passes = listToMaybe . findIndicesL passes
findIndexR passes = listToMaybe . findIndicesR passes

-- | Every index whose element passes a test, ascending or descending.
findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL passes s = List.findIndices passes (toList s)
findIndicesR passes s = map (size s - 1 -) (findIndicesL passes (reverse s))

-- | 'foldMap' with each element's index.
foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex = foldMapSeq

-- | 'foldl' with each element's index.
foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start s = foldl (\earlier x !i -> f (earlier (i - 1)) i x) (\_ -> start) s (size s - 1)

-- | 'foldr' with each element's index.
foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end s = foldr (\x later !i -> f i x (later (i + 1))) (\_ -> end) s 0

-- | 'fmap' with each element's index.
mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex = mapSeq

-- | 'traverse' with each element's index.
traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex = traverseSeq

-- | The elements in the opposite order.
reverse :: Seq a -> Seq a
reverse = reverseSeq

-- | Puts a value between neighbours.
intersperse :: a -> Seq a -> Seq a
intersperse x s = fromSuffixes (max 0 (2 * size s - 1)) $ \i ->
  List.drop (i `rem` 2) (List.intersperse x (suffix (i `quot` 2) s))

-- | Pairs elements, as far as the shorter sequence goes.
zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

-- | Combines elements, as far as the shorter sequence goes.
zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f s t = fromSuffixes (min (size s) (size t)) (\i -> List.zipWith f (suffix i s) (suffix i t))

-- | 'zip' for three sequences.
zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

-- | 'zipWith' for three sequences.
zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f s t u = fromSuffixes (size s `min` size t `min` size u) $ \i ->
  List.zipWith3 f (suffix i s) (suffix i t) (suffix i u)

-- | 'zip' for four sequences.
zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

-- | 'zipWith' for four sequences.
zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f s t u = zipWith id (zipWith3 f s t u)

-- | Separates pairs.
unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip s = (fmap fst s, fmap snd s)

-- | Separates the pairs that a function makes.
unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f
