-- | Common shapes of parallel computation. Each gives the result of its sequential counterpart, and every process
-- evaluates its share to full normal form.
module Naira.Skeletons
  ( parallelMap, parallelMapChunked, mapReduce, divideAndConquer, streamBuffer
  ) where

import Naira (process, value)
import Naira.Internal.Parallel (pseq)

-- | 'map', with a process for each element. All start when the result is first demanded, so the list must be finite.
parallelMap :: (a -> b) -> [a] -> [b]
parallelMap _ [] = []
parallelMap f (x : xs) = onto (process (value (f x))) (parallelMap f xs)
  where onto y ys = ys `pseq` (y : ys)

-- | 'map', with a process for each run of so many elements: for elements too cheap to be worth a process each.
parallelMapChunked :: Int -> (a -> b) -> [a] -> [b]
parallelMapChunked size f = concat . parallelMap (map f) . chunks
  where
    chunks [] = []
    chunks xs = let (chunk, rest) = splitAt (max 1 size) xs in chunk : chunks rest

-- | @mapReduce f combine unit@ is @foldr combine unit . map f@, if @combine@ is associative and @unit@ is its
-- identity. It halves the list again and again, so both the mapping and the combining are parallel.
mapReduce :: (a -> b) -> (b -> b -> b) -> b -> [a] -> b
mapReduce f combine unit xs = go (length xs) xs
  where
    go _ [] = unit
    go 1 (x : _) = f x
    go count ys = both (process (value (go (count - half) (drop half ys)))) (value (go half ys))
      where half = count `quot` 2
    both right left = combine left right

-- | @divideAndConquer trivial solve divide combine@ solves a trivial problem directly. It divides any other, solves
-- each part in a process, and combines the solutions.
divideAndConquer :: (a -> Bool) -> (a -> b) -> (a -> [a]) -> ([b] -> b) -> a -> b
divideAndConquer trivial solve divide combine = go
  where
    go problem
      | trivial problem = solve problem
      | otherwise = combine (parallelMap go (divide problem))

-- | The same stream, with processes at work on up to so many elements beyond the last one demanded. The stream may
-- be infinite.
streamBuffer :: Int -> [a] -> [a]
streamBuffer size xs = lead size started `pseq` follow started (drop size started)
  where
    started = start xs
    start [] = []
    start (y : ys) = process (value y) : start ys
    lead count ys = length (take count ys)
    follow (y : ys) (_ : ahead) = y : follow ys ahead
    follow ys _ = ys
