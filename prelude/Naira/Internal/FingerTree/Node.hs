-- | The 2-3 trees that hang from a finger tree, and the digits that hold them.
--
-- The usual type nests, so that each level holds deeper nodes. Here every level has the one type 'Node', and the
-- depth is an invariant instead. That needs no polymorphic recursion, and so no dictionary at run time.
module Naira.Internal.FingerTree.Node
  ( Node (..), weight, pair, triple, children
  , Digit (..), digitWeight, foldlDigit, foldrDigit, Part (..), partBefore, partAfter
  ) where

-- | An element, or two or three elements, or two or three nodes of equal depth. A 'Leaf' is only ever in the
-- outermost digits. A branch holds the position at which each child ends, so that a search reads no sibling, and so
-- that a child may be a suspension: that is what makes a mapped or generated sequence cost only what is used of it.
data Node a
  = Leaf a
  | Leaves2 a a
  | Leaves3 a a a
  | Branch2 !Int !Int (Node a) (Node a)
  | Branch3 !Int !Int !Int (Node a) (Node a) (Node a)

-- | The number of elements.
weight :: Node a -> Int
weight (Leaf _) = 1
weight Leaves2 {} = 2
weight Leaves3 {} = 3
weight (Branch2 _ n _ _) = n
weight (Branch3 _ _ n _ _ _) = n

-- | The parent of two nodes of equal depth.
pair :: Node a -> Node a -> Node a
pair (Leaf x) (Leaf y) = Leaves2 x y
pair a b = let !i = weight a in Branch2 i (i + weight b) a b

-- | The parent of three nodes of equal depth.
triple :: Node a -> Node a -> Node a -> Node a
triple (Leaf x) (Leaf y) (Leaf z) = Leaves3 x y z
triple a b c = let { !i = weight a; !j = i + weight b } in Branch3 i j (j + weight c) a b c

-- | The nodes at one end of a level, in order from the left. 'Zero' is never part of a finished tree.
data Digit a
  = Zero
  | One !(Node a)
  | Two !(Node a) !(Node a)
  | Three !(Node a) !(Node a) !(Node a)
  | Four !(Node a) !(Node a) !(Node a) !(Node a)

-- | The nodes one level down.
children :: Node a -> Digit a
children (Leaf _) = Zero
children (Leaves2 x y) = Two (Leaf x) (Leaf y)
children (Leaves3 x y z) = Three (Leaf x) (Leaf y) (Leaf z)
children (Branch2 _ _ a b) = Two a b
children (Branch3 _ _ _ a b c) = Three a b c

-- | Folds the nodes from the left.
foldlDigit :: (b -> Node a -> b) -> b -> Digit a -> b
foldlDigit _ z Zero = z
foldlDigit f z (One a) = f z a
foldlDigit f z (Two a b) = f (f z a) b
foldlDigit f z (Three a b c) = f (f (f z a) b) c
foldlDigit f z (Four a b c d) = f (f (f (f z a) b) c) d
{-# INLINE foldlDigit #-}

-- | Folds the nodes from the right.
foldrDigit :: (Node a -> b -> b) -> b -> Digit a -> b
foldrDigit _ z Zero = z
foldrDigit f z (One a) = f a z
foldrDigit f z (Two a b) = f a (f b z)
foldrDigit f z (Three a b c) = f a (f b (f c z))
foldrDigit f z (Four a b c d) = f a (f b (f c (f d z)))
{-# INLINE foldrDigit #-}

-- | The number of elements.
digitWeight :: Digit a -> Int
digitWeight digit = foldlDigit (\n a -> n + weight a) 0 digit

-- | What is on one side of the node that holds a position, that node, and the position within it.
data Part t a = Part !t !(Node a) !Int

-- | The nodes to the left of a position that is in range.
partBefore :: Int -> Digit a -> Part (Digit a) a
partBefore !i digit = case digit of
  One a -> Part Zero a i
  Two a b -> inTwo a b
  Three a b c -> inThree a b c
  Four a b c d ->
    let !j = i - weight a - weight b - weight c in if j >= 0 then Part (Three a b c) d j else inThree a b c
  Zero -> errorWithoutStackTrace "index out of bounds"
  where
    inThree a b c = let !j = i - weight a - weight b in if j >= 0 then Part (Two a b) c j else inTwo a b
    inTwo a b = let !j = i - weight a in if j >= 0 then Part (One a) b j else Part Zero a i

-- | The nodes to the right of a position that is in range.
partAfter :: Int -> Digit a -> Part (Digit a) a
partAfter !start digit = case digit of
  One a -> Part Zero a start
  Two a b -> inTwo start a b
  Three a b c -> inThree start a b c
  Four a b c d -> if start < weight a then Part (Three b c d) a start else inThree (start - weight a) b c d
  Zero -> errorWithoutStackTrace "index out of bounds"
  where
    inThree !i a b c = if i < weight a then Part (Two b c) a i else inTwo (i - weight a) b c
    inTwo !i a b = if i < weight a then Part (One b) a i else Part Zero b (i - weight a)
