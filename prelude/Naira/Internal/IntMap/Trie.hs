-- | The binary trie behind "Data.IntMap" and "Data.IntSet".
--
-- A branch covers an aligned range of keys, and is labelled with its /pivot/: the first key of the upper half. So the
-- lowest set bit of a pivot is the bit that the branch tests, and the bits above are those that its keys share. The
-- branch on the sign has the pivot 0. The trie is thus also a search tree in the signed order, and no walk over it
-- needs a case for negative keys.
module Naira.Internal.IntMap.Trie (IntMap (..), Key, branch, leafMaybe, search, edit, splitAround, merge, meets) where

import Data.Bits
import Naira.Internal.Container

-- | The keys of an 'IntMap'.
type Key = Int

-- | A finite map from 'Int' keys to values. 'Nil' is never below a branch.
data IntMap a = Branch !Int !(IntMap a) !(IntMap a) | Leaf !Key a | Nil

-- The bits that all keys under a pivot share.
shared :: Int -> Int
shared pivot = pivot `xor` negate pivot
{-# INLINE shared #-}

-- Whether a key is in the range of a pivot.
covers :: Int -> Key -> Bool
covers pivot key = (key `xor` pivot) .&. shared pivot == 0
{-# INLINE covers #-}

-- Whether the first pivot's range holds the second's, and more.
encloses :: Int -> Int -> Bool
encloses p q = shared q .&. complement (shared p) /= 0 && covers p q
{-# INLINE encloses #-}

-- | A branch whose halves may be empty.
branch :: Int -> IntMap a -> IntMap a -> IntMap a
branch !_ Nil !r = r
branch _ l Nil = l
branch pivot l r = Branch pivot l r
{-# INLINE branch #-}

-- | A map of one entry or none.
leafMaybe :: Key -> Maybe a -> IntMap a
leafMaybe key (Just x) = Leaf key x
leafMaybe _ Nothing = Nil
{-# INLINE leafMaybe #-}

-- Joins tries whose ranges are apart, given a key in each range.
join :: Key -> IntMap a -> Key -> IntMap a -> IntMap a
join !_ Nil !_ !t = t
join _ s _ Nil = s
join j s k t
  | j < k = Branch (k .&. above) s t
  | otherwise = Branch (j .&. above) t s
  where
    above = negate (1 `unsafeShiftL` (63 - countLeadingZeros (j `xor` k)))

-- | Looks for a key without building a 'Maybe'.
search :: (() -> b) -> (a -> b) -> Key -> IntMap a -> b
search absent present !key = go
  where
    go (Branch pivot l r) = if key < pivot then go l else go r
    go (Leaf k x) | k == key = present x
    go _ = absent ()
{-# INLINE search #-}

-- | Rebuilds the path to a key. Its place is taken by @absent@ or @present@, each 'Nil' or a leaf with that key.
edit :: Key -> (() -> IntMap a) -> (a -> IntMap a) -> IntMap a -> IntMap a
edit !key absent present = go
  where
    go t = case t of
      Branch pivot l r
        | not (covers pivot key) -> beside pivot t
        | key < pivot -> case go l of { Nil -> r; new -> Branch pivot new r }
        | otherwise -> case go r of { Nil -> l; new -> Branch pivot l new }
      Leaf k x
        | k == key -> present x
        | otherwise -> beside k t
      Nil -> beside key t
    beside !k !t = join key (absent ()) k t
{-# INLINE edit #-}

-- | Cuts a trie at a key.
splitAround :: Key -> IntMap a -> Split (IntMap a) a
splitAround !key t = case t of
  Branch pivot l r
    | not (covers pivot key) -> apart pivot
    | key < pivot -> case splitAround key l of Split below found above -> Split below found (branch pivot above r)
    | otherwise -> case splitAround key r of Split below found above -> Split (branch pivot l below) found above
  Leaf k x
    | k == key -> Split Nil (Just x) Nil
    | otherwise -> apart k
  Nil -> Split Nil Nothing Nil
  where
    apart k = if k < key then Split t Nothing Nil else Split Nil Nothing t

-- | Combines two tries: by @both@ where they share a key, and by the other two functions, which must add no key, on
-- parts that only one has.
merge :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
      -> IntMap a -> IntMap b -> IntMap c
merge both onlyFirst onlySecond = go
  where
    go s t = case s of
      Branch p sl sr -> case t of
        Branch q tl tr
          | p == q -> branch p (go sl tl) (go sr tr)
          | encloses p q -> intoFirst p sl sr q t
          | encloses q p -> intoSecond p s q tl tr
          | otherwise -> apart p s q t
        Leaf k _ -> if covers p k then intoFirst p sl sr k t else apart p s k t
        Nil -> onlyFirst s
      Leaf j x -> case t of
        Branch q tl tr -> if covers q j then intoSecond j s q tl tr else apart j s q t
        Leaf k y -> if j == k then leafMaybe j (both j x y) else apart j s k t
        Nil -> onlyFirst s
      Nil -> onlySecond t
    intoFirst !p !l !r !k !t
      | k < p = branch p (go l t) (onlyFirst r)
      | otherwise = branch p (onlyFirst l) (go r t)
    intoSecond !j !s !q !l !r
      | j < q = branch q (go s l) (onlySecond r)
      | otherwise = branch q (onlySecond l) (go s r)
    apart !j !s !k !t = join j (onlyFirst s) k (onlySecond t)
{-# INLINE merge #-}

-- | Whether two tries share a key whose values are related. It stops at the first.
meets :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
meets related = go
  where
    go s@(Branch p sl sr) t@(Branch q tl tr)
      | p == q = go sl tl || go sr tr
      | encloses p q = go (if q < p then sl else sr) t
      | otherwise = encloses q p && go s (if p < q then tl else tr)
    go (Leaf k x) t = search (\_ -> False) (related x) k t
    go s (Leaf k y) = search (\_ -> False) (`related` y) k s
    go _ _ = False
{-# INLINE meets #-}
