-- | Operations on lists. Those written with 'build' or 'foldr' fuse: see Note [Fusion] in "Naira.Internal.Base".
module Data.List
  ( -- * Basics
    (++), head, last, tail, init, uncons, singleton, null, length, (!!)
    -- * Transformations
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations
    -- * Folds
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all
  , sum, product, maximum, minimum, maximumBy, minimumBy
    -- * Building
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
    -- * Sublists
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group, groupBy, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
    -- * Searching
  , elem, notElem, lookup, find, filter, partition, elemIndex, elemIndices, findIndex, findIndices
    -- * Zipping
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, module Naira.Internal.Zip
    -- * Text
  , lines, words, unlines, unwords
    -- * Lists as sets
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
    -- * Ordered lists
  , sort, sortBy, sortOn, insert, insertBy
    -- * Counting with any type
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Data.Foldable (find, foldl', maximumBy, minimumBy)
import Data.Traversable (mapAccumL, mapAccumR)
import Naira.Internal.Base (append, build, oneShot)
import Naira.Internal.List (foldl1', stripPrefix)
import Naira.Internal.Num (Num (builtInCount))
import Naira.Internal.Zip

infix 5 \\

-- | The head and tail, if there are any.
uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

-- | The list of one element.
singleton :: a -> [a]
singleton x = [x]

-- | Puts a separator between the elements.
intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : others) = first : go others
  where
    go [] = []
    go (x : xs) = separator : x : go xs

-- | Joins lists with a separator between them.
intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (first : others) = append first (go others)
  where
    go [] = []
    go (xs : later) = append separator (append xs (go later))

-- | Turns rows into columns. Rows that are too short are skipped.
transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

-- | Every way to leave out some elements.
subsequences :: [a] -> [[a]]
subsequences list = [] : inhabited list
  where
    inhabited [] = []
    inhabited (x : xs) = [x] : [choice | rest <- inhabited xs, choice <- [rest, x : rest]]

-- | Every ordering. Those that move only the first @n@ elements come first, so the list may be infinite.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
  where
    moving _ [] = []
    moving passed (x : later) = foldr placeBefore (moving (x : passed) later) (permutations passed)
      where
        placeBefore order others = go id order (append order later)
          where
            go front (_ : places) back@(y : ys) = front (x : back) : go (front . (y :)) places ys
            go _ _ _ = others

-- | 'scanl' that evaluates each accumulator.
scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' step start list = build (\cons nil ->
  let go !acc xs = cons acc (case xs of { [] -> nil; y : ys -> go (step acc y) ys }) in go start list)
{-# INLINE scanl' #-}

-- | 'iterate' that evaluates each element before it gives the one before.
iterate' :: (a -> a) -> a -> [a]
iterate' next start = build (\cons _ -> let go x = let !x' = next x in cons x (go x') in go start)
{-# INLINE iterate' #-}

-- | Grows a list from a seed, until the function gives 'Nothing'.
unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr grow start = build (\cons nil ->
  let go seed = case grow seed of
        Nothing -> nil
        Just (x, seed') -> cons x (go seed')
   in go start)
{-# INLINE unfoldr #-}

-- | Drops the longest suffix whose elements pass a test.
dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd test xs = foldr (\x kept -> if test x && null kept then [] else x : kept) [] xs
{-# INLINE dropWhileEnd #-}

-- | Splits a list into runs of equal elements.
group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

-- | Splits a list into runs whose elements are related to their first.
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy related list = go list
  where
    go [] = []
    go (x : xs) = let (run, rest) = span (related x) xs in (x : run) : go rest
{-# INLINE groupBy #-}

-- | Every prefix, shortest first.
inits :: [a] -> [[a]]
inits list = go 0 list
  where
    go !n rest = take n list : case rest of
      [] -> []
      _ : later -> go (n + 1) later

-- | Every suffix, longest first.
tails :: [a] -> [[a]]
tails list = build (\cons nil -> let go xs = cons xs (case xs of { [] -> nil; _ : rest -> go rest }) in go list)
{-# INLINE tails #-}

-- | Whether the second list starts with the first.
isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (p : ps) (x : xs) = p == x && isPrefixOf ps xs

-- | Whether the second list ends with the first.
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = getAhead suffix list
  where
    -- One cursor leads the other by the length of the suffix.
    getAhead [] leader = follow leader list
    getAhead (_ : more) (_ : leader) = getAhead more leader
    getAhead _ [] = False
    follow (_ : leader) (_ : follower) = follow leader follower
    follow _ follower = suffix == follower

-- | Whether the first list occurs unbroken in the second.
isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = any (isPrefixOf part) (tails list)

-- | Whether the elements of the first list occur in order in the second.
isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(w : ws) (x : xs) = isSubsequenceOf (if w == x then ws else wanted) xs

-- | The elements that pass a test, and those that do not.
partition :: (a -> Bool) -> [a] -> ([a], [a])
partition test xs = foldr (\x ~(yes, no) -> if test x then (x : yes, no) else (yes, x : no)) ([], []) xs
{-# INLINE partition #-}

-- | The first index of a value.
elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex wanted xs = findIndex (wanted ==) xs

-- | Every index of a value.
elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices wanted xs = findIndices (wanted ==) xs

-- | The first index whose element passes a test.
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex test xs = foldr (\i _ -> Just i) Nothing (findIndices test xs)
{-# INLINE findIndex #-}

-- | Every index whose element passes a test.
findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices test xs = build (\cons nil ->
  let visit x continue = oneShot (\ !i -> if test x then cons i (continue (i + 1)) else continue (i + 1))
   in foldr visit (\ !_ -> nil) xs 0)
{-# INLINE findIndices #-}

-- | Keeps the first of equal elements, in quadratic time.
nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

-- | 'nub' with a given equality, which gets the earlier element first.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = go [] list
  where
    go _ [] = []
    go seen (x : xs) = if any (`same` x) seen then go seen xs else x : go (x : seen) xs
{-# INLINE nubBy #-}

-- | Removes the first occurrence of a value.
delete :: Eq a => a -> [a] -> [a]
delete unwanted xs = deleteBy (==) unwanted xs

-- | 'delete' with a given equality.
deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy same unwanted list = go list
  where
    go [] = []
    go (x : xs) = if same unwanted x then xs else x : go xs
{-# INLINE deleteBy #-}

-- | Removes one occurrence of each element of the second list.
(\\) :: Eq a => [a] -> [a] -> [a]
xs \\ unwanted = foldl (flip delete) xs unwanted

-- | '\\' with a given equality.
deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same xs unwanted = foldl (flip (deleteBy same)) xs unwanted

-- | The first list, and then the new elements of the second.
union :: Eq a => [a] -> [a] -> [a]
union xs ys = append xs (nub ys \\ xs)

-- | 'union' with a given equality.
unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = append xs (deleteFirstsBy same (nubBy same ys) xs)

-- | The elements of the first list that occur in the second.
intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

-- | 'intersect' with a given equality.
intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs
{-# INLINE intersectBy #-}

-- | A stable sort.
sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

-- | A stable sort by a key, which is computed once for each element.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key [x] = [key x `seq` x]
sortOn key xs = [x | Keyed _ x <- sortBy (\(Keyed a _) (Keyed b _) -> compare a b) [Keyed (key x) x | x <- xs]]

data Keyed key a = Keyed !key a

-- | A stable sort with a given order. It lazily merges the runs that are already in the list, so sorted input, or the
-- first few elements of the result, take linear time.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeAll (runs list)
  where
    after a b = case order a b of { GT -> True; _ -> False }
    runs (a : b : rest) = if after a b then falling b [a] rest else rising b [a] rest
    runs short = [short]
    falling a run (b : rest) | after a b = falling b (a : run) rest
    falling a run rest = (a : run) : runs rest
    rising a run (b : rest) | not (after a b) = rising b (a : run) rest
    rising a run rest = let !sorted = reverse (a : run) in sorted : runs rest
    mergeAll [sorted] = sorted
    mergeAll several = mergeAll (mergePairs several)
    mergePairs (as : bs : rest) = let !merged = merge as bs in merged : mergePairs rest
    mergePairs short = short
    merge as@(a : as') bs@(b : bs') = if after a b then b : merge as bs' else a : merge as' bs
    merge [] bs = bs
    merge as [] = as
{-# INLINE sortBy #-}

-- | Puts a value before the first element that is not less than it.
insert :: Ord a => a -> [a] -> [a]
insert new xs = insertBy compare new xs

-- | 'insert' with a given order.
insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order new list = go list
  where
    go (x : xs) | GT <- order new x = x : go xs
    go rest = new : rest
{-# INLINE insertBy #-}

-- | 'length' in any type of number. It is lazy, so a lazy number can measure an infinite list.
genericLength :: Num i => [a] -> i
genericLength xs = case builtInCount of
  Just fromCount -> fromCount (length xs)
  Nothing -> foldr (\_ n -> 1 + n) 0 xs

-- | 'take' with any type of count.
genericTake :: Integral i => i -> [a] -> [a]
genericTake n list | n > 0, x : xs <- list = x : genericTake (n - 1) xs
genericTake _ _ = []

-- | 'drop' with any type of count.
genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n list | n > 0, _ : xs <- list = genericDrop (n - 1) xs
genericDrop _ list = list

-- | 'splitAt' with any type of count.
genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n list | n > 0, x : xs <- list = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)
genericSplitAt _ list = ([], list)

-- | '!!' with any type of index.
genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) n
  | n == 0 = x
  | n > 0 = genericIndex xs (n - 1)
  | otherwise = errorWithoutStackTrace "List.genericIndex: negative argument."

-- | 'replicate' with any type of count.
genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = genericTake n (repeat x)
