-- | Removes duplicates from lists in O(n log n), keeping the first of each.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.IntSet as IntSet
import qualified Data.Set as Set

-- | For ordered elements.
nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

-- | By an ordered key.
nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn = firsts Set.member Set.insert Set.empty

-- | For 'Int'.
nubInt :: [Int] -> [Int]
nubInt = nubIntOn id

-- | By an 'Int' key.
nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn = firsts IntSet.member IntSet.insert IntSet.empty

firsts :: (k -> set -> Bool) -> (k -> set -> set) -> set -> (a -> k) -> [a] -> [a]
firsts member insert none keyOf = go none
  where
    go !_ [] = []
    go seen (x : xs) = let key = keyOf x in if member key seen then go seen xs else x : go (insert key seen) xs
{-# INLINE firsts #-}
