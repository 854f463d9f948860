-- | The operations on a whole finger tree: folding, mapping and generating.
--
-- Note [Lazy shape]. A sequence whose shape is known without looking at any element is built on demand, one path at
-- a time, so that one element of a huge sequence costs a logarithm. Suspending a small node would cost more than
-- making it, and making it cannot fail, so a node of at most 'eagerWeight' elements is made at once.
module Naira.Internal.FingerTree.Whole
  ( foldrSeq, foldlSeq, foldlSeq', foldMapSeq, mapSeq, traverseSeq, reverseSeq
  , fromListSeq, tabulate, fromSuffixes, replicateSeq
  ) where

import Control.Applicative (liftA2, liftA3)
import Naira.Internal.FingerTree.Node
import Naira.Internal.FingerTree.Tree

eagerWeight :: Int
eagerWeight = 81

-- | Folds from the right.
foldrSeq :: (a -> b -> b) -> b -> Seq a -> b
foldrSeq f end s = level s end
  where
    level Empty z = z
    level (Single a) z = node a z
    level (Deep _ front middle back) z = digit front (level middle (digit back z))
    digit d z = foldrDigit node z d
    node (Leaf x) z = f x z
    node (Leaves2 x y) z = f x (f y z)
    node (Leaves3 w x y) z = f w (f x (f y z))
    node (Branch2 _ _ a b) z = node a (node b z)
    node (Branch3 _ _ _ a b c) z = node a (node b (node c z))
{-# INLINE foldrSeq #-}

-- | Folds from the left, lazily or with an evaluated accumulator.
foldlSeq, foldlSeq' :: (b -> a -> b) -> b -> Seq a -> b
foldlSeq f = foldLeft (\z next -> next z) f
foldlSeq' f = foldLeft (\z next -> next $! z) f
{-# INLINE foldlSeq #-}
{-# INLINE foldlSeq' #-}

foldLeft :: (b -> (b -> b) -> b) -> (b -> a -> b) -> b -> Seq a -> b
foldLeft passing f = level
  where
    step z x = passing z (`f` x)
    level z Empty = z
    level z (Single a) = node z a
    level z (Deep _ front middle back) = digit (level (digit z front) middle) back
    digit z d = foldlDigit node z d
    node z (Leaf x) = step z x
    node z (Leaves2 x y) = step (step z x) y
    node z (Leaves3 w x y) = step (step (step z w) x) y
    node z (Branch2 _ _ a b) = node (node z a) b
    node z (Branch3 _ _ _ a b c) = node (node (node z a) b) c
{-# INLINE foldLeft #-}

-- | Combines the elements, each with its index, in a balanced way.
foldMapSeq :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapSeq f = level 0
  where
    level !_ Empty = mempty
    level i (Single a) = node i a
    level i (Deep n front middle back) =
      digit i front <> level (i + digitWeight front) middle <> digit (i + n - digitWeight back) back
    digit !_ Zero = mempty
    digit i (One a) = node i a
    digit i (Two a b) = node i a <> node (i + weight a) b
    digit i (Three a b c) = node i a <> digit (i + weight a) (Two b c)
    digit i (Four a b c d) = node i a <> digit (i + weight a) (Three b c d)
    node !i (Leaf x) = f i x
    node i (Leaves2 x y) = f i x <> f (i + 1) y
    node i (Leaves3 x y z) = f i x <> f (i + 1) y <> f (i + 2) z
    node i (Branch2 j _ a b) = node i a <> node (i + j) b
    node i (Branch3 j k _ a b c) = node i a <> node (i + j) b <> node (i + k) c
{-# INLINE foldMapSeq #-}

-- | Changes every element, given its index. See Note [Lazy shape].
mapSeq :: (Int -> a -> b) -> Seq a -> Seq b
mapSeq f = level 0
  where
    level !_ Empty = Empty
    level i (Single a) = Single (node i a)
    level i (Deep n front middle back) =
      Deep n (digit i front) (level (i + digitWeight front) middle) (digit (i + n - digitWeight back) back)
    digit !_ Zero = Zero
    digit i (One a) = One (node i a)
    digit i (Two a b) = Two (node i a) (node (i + weight a) b)
    digit i (Three a b c) = let !j = i + weight a in Three (node i a) (node j b) (node (j + weight b) c)
    digit i (Four a b c d) =
      let { !j = i + weight a; !k = j + weight b } in Four (node i a) (node j b) (node k c) (node (k + weight c) d)
    node !i (Leaf x) = Leaf (f i x)
    node i (Leaves2 x y) = Leaves2 (f i x) (f (i + 1) y)
    node i (Leaves3 x y z) = Leaves3 (f i x) (f (i + 1) y) (f (i + 2) z)
    node i (Branch2 j n a b) = branch2 j n (node i a) (node (i + j) b)
    node i (Branch3 j k n a b c) = branch3 j k n (node i a) (node (i + j) b) (node (i + k) c)
{-# INLINE mapSeq #-}

-- Branches whose children are suspended unless they are small.
branch2 :: Int -> Int -> Node a -> Node a -> Node a
branch2 j n a b = if n <= eagerWeight then a `seq` b `seq` Branch2 j n a b else Branch2 j n a b
{-# INLINE branch2 #-}

branch3 :: Int -> Int -> Int -> Node a -> Node a -> Node a -> Node a
branch3 j k n a b c = if n <= eagerWeight then a `seq` b `seq` c `seq` Branch3 j k n a b c else Branch3 j k n a b c
{-# INLINE branch3 #-}

-- | Runs an action for each element, given its index.
traverseSeq :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseSeq f = level 0
  where
    level !_ Empty = pure Empty
    level i (Single a) = fmap Single (node i a)
    level i (Deep n front middle back) =
      liftA3 (Deep n) (digit i front) (level (i + digitWeight front) middle) (digit (i + n - digitWeight back) back)
    digit !_ Zero = pure Zero
    digit i (One a) = fmap One (node i a)
    digit i (Two a b) = liftA2 Two (node i a) (node (i + weight a) b)
    digit i (Three a b c) = let !j = i + weight a in liftA3 Three (node i a) (node j b) (node (j + weight b) c)
    digit i (Four a b c d) =
      let { !j = i + weight a; !k = j + weight b }
       in liftA3 Four (node i a) (node j b) (node k c) <*> node (k + weight c) d
    node !i (Leaf x) = fmap Leaf (f i x)
    node i (Leaves2 x y) = liftA2 Leaves2 (f i x) (f (i + 1) y)
    node i (Leaves3 x y z) = liftA3 Leaves3 (f i x) (f (i + 1) y) (f (i + 2) z)
    node i (Branch2 j n a b) = liftA2 (Branch2 j n) (node i a) (node (i + j) b)
    node i (Branch3 j k n a b c) = liftA3 (Branch3 j k n) (node i a) (node (i + j) b) (node (i + k) c)

-- | The elements in the opposite order. See Note [Lazy shape].
reverseSeq :: Seq a -> Seq a
reverseSeq = level
  where
    level (Deep n front middle back) = Deep n (digit back) (level middle) (digit front)
    level (Single a) = Single (node a)
    level Empty = Empty
    digit Zero = Zero
    digit (One a) = One (node a)
    digit (Two a b) = Two (node b) (node a)
    digit (Three a b c) = Three (node c) (node b) (node a)
    digit (Four a b c d) = Four (node d) (node c) (node b) (node a)
    node leaf@(Leaf _) = leaf
    node (Leaves2 x y) = Leaves2 y x
    node (Leaves3 x y z) = Leaves3 z y x
    node (Branch2 j n a b) = branch2 (n - j) n (node b) (node a)
    node (Branch3 j k n a b c) = branch3 (n - k) (n - j) n (node c) (node b) (node a)

-- | The sequence of a list's elements. All but the ends go straight to the third level, nine at a time.
fromListSeq :: [a] -> Seq a
fromListSeq (p : q : r : s : others) = go Empty others
  where
    go !inner (a : b : c : d : e : f : g : h : i : rest@(_ : _ : _ : _ : _)) =
      go (snocNode inner (Branch3 3 6 9 (Leaves3 a b c) (Leaves3 d e f) (Leaves3 g h i))) rest
    go inner (w : x : y : z : rest) =
      let !middle = Deep (size inner + 6) (One (Leaves3 q r s)) inner (One (Leaves3 w x y))
       in snocAll (Deep (size inner + 8) (One (Leaf p)) middle (One (Leaf z))) rest
    go _ rest = snocAll (Deep 4 (Two (Leaf p) (Leaf q)) Empty (Two (Leaf r) (Leaf s))) rest
fromListSeq short = snocAll Empty short

snocAll :: Seq a -> [a] -> Seq a
snocAll !s [] = s
snocAll s (x : xs) = snocAll (snocNode s (Leaf x)) xs

-- How many of a level's nodes go in its front, and in its back. The others fill whole nodes of the next level.
fingers :: Int -> (Int, Int)
fingers count = if count <= 8 then (count `quot` 2, count - count `quot` 2) else (3, 2 + (count - 5) `rem` 3)

-- A sequence of so many elements, given the full node of a small weight that starts at an index.
generate :: Int -> (Int -> Int -> Node a) -> Seq a
generate total small = level 1 0 total
  where
    level !w !i count
      | count == 0 = Empty
      | count == 1 = Single (node w i)
      | otherwise = case fingers count of
          (front, back) ->
            let middle = level (3 * w) (i + front * w) ((count - front - back) `quot` 3)
             in Deep (count * w) (digit w i front) middle (digit w (i + (count - back) * w) back)
    digit !w !i count = case count :: Int of
      1 -> One (node w i)
      2 -> Two (node w i) (node w (i + w))
      3 -> Three (node w i) (node w (i + w)) (node w (i + 2 * w))
      _ -> Four (node w i) (node w (i + w)) (node w (i + 2 * w)) (node w (i + 3 * w))
    node !w !i
      | w <= eagerWeight = small w i
      | otherwise = let !v = w `quot` 3 in Branch3 v (2 * v) w (node v i) (node v (i + v)) (node v (i + 2 * v))

-- | So many elements, each a function of its index. See Note [Lazy shape].
tabulate :: forall a. Int -> (Int -> a) -> Seq a
tabulate count f = generate count node
  where
    node :: Int -> Int -> Node a
    node 1 !i = Leaf (f i)
    node 3 i = Leaves3 (f i) (f (i + 1)) (f (i + 2))
    node w i =
      let { !v = w `quot` 3; !a = node v i; !b = node v (i + v); !c = node v (i + 2 * v) } in Branch3 v (2 * v) w a b c
{-# INLINE tabulate #-}

-- | So many elements, given a cheap way to list those from any index on. See Note [Lazy shape].
fromSuffixes :: Int -> (Int -> [a]) -> Seq a
fromSuffixes count from
  | count <= 4 * eagerWeight = fromListSeq (take count (from 0))
  | otherwise = generate count (\w i -> case fill w (from i) of Filled node _ -> node)

data Filled a = Filled !(Node a) [a]

-- The full node of a weight from the front of a list that is long enough, and the rest of the list.
fill :: Int -> [a] -> Filled a
fill 1 (x : rest) = Filled (Leaf x) rest
fill 3 (x : y : z : rest) = Filled (Leaves3 x y z) rest
fill w xs = let !v = w `quot` 3 in case fill v xs of
  Filled a ys -> case fill v ys of
    Filled b zs -> case fill v zs of
      Filled c rest -> Filled (Branch3 v (2 * v) w a b c) rest

-- | The results of running an action so many times. The actions for the nodes of a level are one and the same.
replicateSeq :: Applicative f => Int -> f a -> f (Seq a)
replicateSeq total action = level 1 (fmap Leaf action) (liftA3 Leaves3 action action action) total
  where
    level !w node parent count
      | count == 0 = pure Empty
      | count == 1 = fmap Single node
      | otherwise = case fingers count of
          (front, back) ->
            let grandparent = liftA3 (Branch3 (3 * w) (6 * w) (9 * w)) parent parent parent
                middle = level (3 * w) parent grandparent ((count - front - back) `quot` 3)
             in liftA3 (Deep (count * w)) (digit node front) middle (digit node back)
    digit node count = case count :: Int of
      1 -> fmap One node
      2 -> liftA2 Two node node
      3 -> liftA3 Three node node node
      _ -> liftA3 Four node node node <*> node
