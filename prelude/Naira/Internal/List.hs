{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's functions on lists, with the folds at list type.
-- Those written with 'build' or 'foldr' fuse: see Note [Fusion] in "Naira.Internal.Base".
module Naira.Internal.List
  ( head, last, tail, init, null, length, (!!), filter, reverse
  , foldl, foldl', foldl1, foldl1', foldr1, reduceOr, elem, lookup
  , sum, product, maximum, minimum, concat, concatMap
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break, stripPrefix
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
  ) where

import Naira.Internal.Base
import Naira.Internal.Num

infixl 9 !!
infix 4 `elem`

-- The failure of the named function on an empty list.
emptyList :: String -> a
emptyList function = errorWithoutStackTrace ("Prelude." `append` function `append` ": empty list")
{-# NOINLINE emptyList #-}

-- | The first element.
head :: [a] -> a
head xs = foldr (\x _ -> x) (emptyList "head") xs
{-# INLINE head #-}

-- | All but the first element.
tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyList "tail"
{-# INLINE tail #-}

-- | The final element.
last :: [a] -> a
last [] = emptyList "last"
last (first : others) = go first others
  where
    go x [] = x
    go _ (x : xs) = go x xs

-- | All but the final element.
init :: [a] -> [a]
init [] = emptyList "init"
init (first : others) = go first others
  where
    go _ [] = []
    go held (x : xs) = held : go x xs

-- | Whether there are no elements.
null :: [a] -> Bool
null xs = foldr (\_ _ -> False) True xs
{-# INLINE null #-}

-- | The number of elements.
length :: [a] -> Int
length xs = foldl' (\n _ -> n + 1) 0 xs
{-# INLINE length #-}

-- | The element at an index, counted from 0.
(!!) :: [a] -> Int -> a
list !! index
  | index < 0 = errorWithoutStackTrace "Prelude.!!: negative index"
  | otherwise = go list index
  where
    go :: [b] -> Int -> b
    go [] !_ = errorWithoutStackTrace "Prelude.!!: index too large"
    go (x : xs) n = if n == 0 then x else go xs (n - 1)

-- | The elements that pass a test.
filter :: (a -> Bool) -> [a] -> [a]
filter keep xs = build (\cons nil -> foldr (\x rest -> if keep x then cons x rest else rest) nil xs)
{-# INLINE filter #-}

-- | The elements from last to first.
reverse :: [a] -> [a]
reverse list = go [] list
  where
    go done [] = done
    go done (x : xs) = go (x : done) xs

-- | Folds from the left, with a lazy accumulator.
foldl :: (b -> a -> b) -> b -> [a] -> b
foldl step start xs = foldr (\x continue -> oneShot (\acc -> continue (step acc x))) id xs start
{-# INLINE foldl #-}

-- | Folds from the left, evaluating the accumulator at each step.
foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl' step start xs = foldr (\x continue -> oneShot (\ !acc -> continue (step acc x))) id xs start
{-# INLINE foldl' #-}

-- | 'foldl' that starts from the first element.
foldl1 :: (a -> a -> a) -> [a] -> a
foldl1 step list = case list of
  [] -> emptyList "foldl1"
  x : xs -> foldl step x xs
{-# INLINE foldl1 #-}

-- | 'foldl'' that starts from the first element.
foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' step xs = reduceOr (emptyList "foldl1'") step xs
{-# INLINE foldl1' #-}

-- | 'foldl1'' with a result for the empty list. A flag marks the first element, so that it is one fold and fuses.
reduceOr :: a -> (a -> a -> a) -> [a] -> a
reduceOr none step xs = foldr visit (\_ acc -> acc) xs False none
  where
    visit x continue = oneShot (\started -> oneShot (\acc -> continue True $! if started then step acc x else x))
    {-# INLINE visit #-}
{-# INLINE reduceOr #-}

-- | 'foldr' that starts from the final element.
foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 step list = case list of
  [] -> emptyList "foldr1"
  x : xs -> go x xs
  where
    go x [] = x
    go x (y : ys) = step x (go y ys)
{-# INLINE foldr1 #-}

-- | Whether a value is among the elements.
elem :: Eq a => a -> [a] -> Bool
elem wanted xs = foldr (\x rest -> wanted == x || rest) False xs
{-# INLINE elem #-}

-- | The value paired with the first occurrence of a key.
lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, found) : pairs) = if wanted == key then Just found else lookup wanted pairs

-- | The sum or product, accumulated strictly from the left.
sum, product :: Num a => [a] -> a
sum xs = foldl' (+) 0 xs
product xs = foldl' (*) 1 xs
{-# INLINE sum #-}
{-# INLINE product #-}

-- | The greatest or least element.
maximum, minimum :: Ord a => [a] -> a
maximum xs = reduceOr (emptyList "maximum") max xs
minimum xs = reduceOr (emptyList "minimum") min xs
{-# INLINE maximum #-}
{-# INLINE minimum #-}

-- | Joins lists end to end.
concat :: [[a]] -> [a]
concat lists = concatMap id lists
{-# INLINE concat #-}

-- | Joins the lists that a function gives for each element.
concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = build (\cons nil -> foldr (\x rest -> foldr cons rest (f x)) nil xs)
{-# INLINE concatMap #-}

-- | Every accumulator that 'foldl' passes through.
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl step start list = build (\cons nil ->
  let go acc xs = cons acc (case xs of { [] -> nil; y : ys -> go (step acc y) ys }) in go start list)
{-# INLINE scanl #-}

-- | 'scanl' that starts from the first element.
scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 step list = case list of
  [] -> []
  x : xs -> scanl step x xs
{-# INLINE scanl1 #-}

-- | The 'foldr' of every suffix, longest first.
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr step end (x : xs) = let later = scanr step end xs in step x (head later) : later

-- | 'scanr' that starts from the final element.
scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 step (x : xs@(_ : _)) = let later = scanr1 step xs in step x (head later) : later
scanr1 _ short = short

-- | A value, and the results of applying a function to it again and again.
iterate :: (a -> a) -> a -> [a]
iterate next start = build (\cons _ -> let go x = cons x (go (next x)) in go start)
{-# INLINE iterate #-}

-- | One value for ever.
repeat :: a -> [a]
repeat x = build (\cons _ -> let xs = cons x xs in xs)
{-# INLINE repeat #-}

-- | One value, a number of times.
replicate :: Int -> a -> [a]
replicate count x = build (\cons nil -> let go n = if n <= 0 then nil else cons x (go (n - 1)) in go count)
{-# INLINE replicate #-}

-- | One list after itself, for ever.
cycle :: [a] -> [a]
cycle [] = emptyList "cycle"
cycle xs = let ring = append xs ring in ring

-- | At most that many elements from the front.
take :: Int -> [a] -> [a]
take count xs = build (\cons nil ->
  let visit x continue = oneShot (\ !n -> cons x (if n == 1 then nil else continue (n - 1)))
   in if count <= 0 then nil else foldr visit (\ !_ -> nil) xs count)
{-# INLINE take #-}

-- | What 'take' leaves.
drop :: Int -> [a] -> [a]
drop count list
  | count <= 0 = list
  | otherwise = case list of
      [] -> []
      _ : xs -> drop (count - 1) xs

-- | 'take' and 'drop' in one pass. See Note [Ready cells] in "Naira.Internal.Base".
splitAt :: Int -> [a] -> ([a], [a])
splitAt count list = if count <= 0 then ([], list) else go readyLimit count list
  where
    go :: Int -> Int -> [b] -> ([b], [b])
    go !_ !_ [] = ([], [])
    go budget n (x : xs)
      | n == 1 = ([x], xs)
      | budget > 0 && isReady xs = case go (budget - 1) (n - 1) (readyValue xs) of (front, back) -> (x : front, back)
      | otherwise = let (front, back) = go readyLimit (n - 1) xs in (x : front, back)

-- | The longest prefix whose elements pass a test.
takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile test xs = build (\cons nil -> foldr (\x rest -> if test x then cons x rest else nil) nil xs)
{-# INLINE takeWhile #-}

-- | What 'takeWhile' leaves.
dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile test list = go list
  where
    go (x : xs) | test x = go xs
    go rest = rest
{-# INLINE dropWhile #-}

-- | 'takeWhile' and 'dropWhile' in one pass.
span :: (a -> Bool) -> [a] -> ([a], [a])
span test list = go list
  where
    go [] = ([], [])
    go rest@(x : xs)
      | test x = let (front, back) = go xs in (x : front, back)
      | otherwise = ([], rest)
{-# INLINE span #-}

-- | Splits before the first element that passes a test.
break :: (a -> Bool) -> [a] -> ([a], [a])
break test list = span (\x -> not (test x)) list
{-# INLINE break #-}

-- | What follows a prefix, if the list has it.
stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] rest = Just rest
stripPrefix (p : ps) (x : xs) | p == x = stripPrefix ps xs
stripPrefix _ _ = Nothing

-- | Pairs corresponding elements, as far as the shorter list goes.
zip :: [a] -> [b] -> [(a, b)]
zip as bs = zipWith (,) as bs
{-# INLINE zip #-}

-- | 'zip' for three lists.
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 as bs cs = zipWith3 (,,) as bs cs
{-# INLINE zip3 #-}

-- | Combines corresponding elements. It fuses with the producer of the first list only.
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f as bs = build (\cons nil ->
  let visit a continue = oneShot (\others -> case others of
        [] -> nil
        b : rest -> cons (f a b) (continue rest))
   in foldr visit (\_ -> nil) as bs)
{-# INLINE zipWith #-}

-- | 'zipWith' for three lists.
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f as bs cs = build (\cons nil ->
  let go (x : xs) (y : ys) (z : zs) = cons (f x y z) (go xs ys zs)
      go _ _ _ = nil
   in go as bs cs)
{-# INLINE zipWith3 #-}

-- | Separates a list of pairs.
unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((a, b) : rest) = let (as, bs) = unzip rest in (a : as, b : bs)

-- | Separates a list of triples.
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((a, b, c) : rest) = let (as, bs, cs) = unzip3 rest in (a : as, b : bs, c : cs)
