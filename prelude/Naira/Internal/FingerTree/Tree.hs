-- | The 2-3 finger tree behind "Data.Sequence", after Hinze and Paterson: the operations that follow one path.
module Naira.Internal.FingerTree.Tree
  ( Seq (..), size, consNode, snocNode, View (..), viewFirst, viewLast, append
  , elementAt, adjustAt, takeSeq, dropSeq, insertSeq, deleteSeq
  ) where

import Control.Monad ((<$!>))
import Naira.Internal.FingerTree.Node

-- | A finite sequence. The middle of a level is lazy, which keeps the ends constant in amortised time even when a
-- sequence is used more than once.
data Seq a = Empty | Single !(Node a) | Deep !Int !(Digit a) (Seq a) !(Digit a)

-- | The number of elements.
size :: Seq a -> Int
size Empty = 0
size (Single a) = weight a
size (Deep n _ _ _) = n

-- | Adds a node at the left.
consNode :: Node a -> Seq a -> Seq a
consNode !a Empty = Single a
consNode a (Single b) = Deep (weight a + weight b) (One a) Empty (One b)
consNode a (Deep n front middle back) = case front of
  Zero -> Deep total (One a) middle back
  One b -> Deep total (Two a b) middle back
  Two b c -> Deep total (Three a b c) middle back
  Three b c d -> Deep total (Four a b c d) middle back
  Four b c d e -> let !full = triple c d e in middle `seq` Deep total (Two a b) (consNode full middle) back
  where !total = n + weight a

-- | Adds a node at the right.
snocNode :: Seq a -> Node a -> Seq a
snocNode Empty !a = Single a
snocNode (Single b) a = Deep (weight a + weight b) (One b) Empty (One a)
snocNode (Deep n front middle back) a = case back of
  Zero -> Deep total front middle (One a)
  One b -> Deep total front middle (Two b a)
  Two c b -> Deep total front middle (Three c b a)
  Three d c b -> Deep total front middle (Four d c b a)
  Four e d c b -> let !full = triple e d c in middle `seq` Deep total front (snocNode middle full) (Two b a)
  where !total = n + weight a

-- | The node at one end and the others, unless there is none.
data View a = View !(Node a) !(Seq a) | None

-- | Takes the leftmost node.
viewFirst :: Seq a -> View a
viewFirst Empty = None
viewFirst (Single a) = View a Empty
viewFirst (Deep n front middle back) = case front of
  Zero -> None
  One a -> View a (refillFront (n - weight a) middle back)
  Two a b -> View a (Deep (n - weight a) (One b) middle back)
  Three a b c -> View a (Deep (n - weight a) (Two b c) middle back)
  Four a b c d -> View a (Deep (n - weight a) (Three b c d) middle back)

-- | Takes the rightmost node.
viewLast :: Seq a -> View a
viewLast Empty = None
viewLast (Single a) = View a Empty
viewLast (Deep n front middle back) = case back of
  Zero -> None
  One a -> View a (refillBack (n - weight a) front middle)
  Two b a -> View a (Deep (n - weight a) front middle (One b))
  Three c b a -> View a (Deep (n - weight a) front middle (Two c b))
  Four d c b a -> View a (Deep (n - weight a) front middle (Three d c b))

-- A level of just these nodes, given their weight.
fromDigit :: Int -> Digit a -> Seq a
fromDigit !_ Zero = Empty
fromDigit _ (One a) = Single a
fromDigit n (Two a b) = Deep n (One a) Empty (One b)
fromDigit n (Three a b c) = Deep n (Two a b) Empty (One c)
fromDigit n (Four a b c d) = Deep n (Two a b) Empty (Two c d)

-- A level of so many elements that has lost its front.
refillFront :: Int -> Seq a -> Digit a -> Seq a
refillFront !n middle !back = case viewFirst middle of
  View first rest -> Deep n (children first) rest back
  None -> fromDigit n back

-- A level of so many elements that has lost its back.
refillBack :: Int -> Digit a -> Seq a -> Seq a
refillBack !n !front middle = case viewLast middle of
  View final rest -> Deep n front rest (children final)
  None -> fromDigit n front

-- | Joins two sequences, in time logarithmic in the shorter.
append :: Seq a -> Seq a -> Seq a
append s t = glue s Zero t

glue :: Seq a -> Digit a -> Seq a -> Seq a
glue Empty !between !t = consDigit between t
glue s between Empty = snocDigit s between
glue (Single a) between t = consNode a (consDigit between t)
glue s between (Single a) = snocNode (snocDigit s between) a
glue (Deep m front left inner) between (Deep n outer right back) =
  let !middle = glue left (parents (inner `onto` (between `onto` (outer `onto` End)))) right
   in Deep (m + digitWeight between + n) front middle back

consDigit :: Digit a -> Seq a -> Seq a
consDigit digit !s = foldrDigit consNode s digit

snocDigit :: Seq a -> Digit a -> Seq a
snocDigit !s digit = foldlDigit snocNode s digit

-- A row of at most twelve nodes, such as those at the seam of two trees.
data Seam a = End | Next !(Node a) !(Seam a)

onto :: Digit a -> Seam a -> Seam a
onto digit !rest = foldrDigit Next rest digit

parents :: Seam a -> Digit a
parents (Next a (Next b End)) = One (pair a b)
parents (Next a (Next b (Next c (Next d End)))) = Two (pair a b) (pair c d)
parents (Next a (Next b (Next c rest))) = let !first = triple a b c in case parents rest of
  One x -> Two first x
  Two x y -> Three first x y
  Three x y z -> Four first x y z
  _ -> One first
parents _ = Zero

-- | The element at an index that is in range. It is passed on, so that looking for it does not evaluate it.
elementAt :: (a -> b) -> Int -> Seq a -> b
elementAt found = inLevel
  where
    inLevel !i (Deep _ front middle back)
      | past < 0 = inDigit i front
      | past < size middle = inLevel past middle
      | otherwise = inDigit (past - size middle) back
      where !past = i - digitWeight front
    inLevel i (Single a) = inNode i a
    inLevel _ Empty = errorWithoutStackTrace "index out of bounds"
    inDigit !i digit = case partAfter i digit of Part _ a j -> inNode j a
    inNode !i node = case node of
      Leaf x -> found x
      Leaves2 x y -> if i == 0 then found x else found y
      Leaves3 x y z -> if i == 0 then found x else if i == 1 then found y else found z
      Branch2 j _ a b -> if i < j then inNode i a else inNode (i - j) b
      Branch3 j k _ a b c -> if i < j then inNode i a else if i < k then inNode (i - j) b else inNode (i - k) c
{-# INLINE elementAt #-}

-- | Replaces the element at an index that is in range. The function is given the old one, and passes on the new.
adjustAt :: (a -> (a -> Node a) -> Node a) -> Int -> Seq a -> Seq a
adjustAt change = inLevel
  where
    inLevel !i (Deep n front middle back)
      | past < 0 = Deep n (inDigit i front) middle back
      | past < size middle = let !new = inLevel past middle in Deep n front new back
      | otherwise = Deep n front middle (inDigit (past - size middle) back)
      where !past = i - digitWeight front
    inLevel i (Single a) = Single (inNode i a)
    inLevel _ Empty = Empty
    inDigit !i digit = case digit of
      Zero -> Zero
      One a -> One (inNode i a)
      Two a b -> Two (ifIn i a) (ifIn (i - weight a) b)
      Three a b c -> let !j = i - weight a in Three (ifIn i a) (ifIn j b) (ifIn (j - weight b) c)
      Four a b c d ->
        let { !j = i - weight a; !k = j - weight b } in Four (ifIn i a) (ifIn j b) (ifIn k c) (ifIn (k - weight c) d)
    ifIn !i !a = if i >= 0 && i < weight a then inNode i a else a
    inNode !i node = case node of
      Leaf x -> change x Leaf
      Leaves2 x y -> if i == 0 then change x (`Leaves2` y) else change y (Leaves2 x)
      Leaves3 x y z
        | i == 0 -> change x (\new -> Leaves3 new y z)
        | i == 1 -> change y (\new -> Leaves3 x new z)
        | otherwise -> change z (Leaves3 x y)
      Branch2 j n a b
        | i < j -> let !new = inNode i a in Branch2 j n new b
        | otherwise -> Branch2 j n a $! inNode (i - j) b
      Branch3 j k n a b c
        | i < j -> let !new = inNode i a in Branch3 j k n new b c
        | i < k -> let !new = inNode (i - j) b in Branch3 j k n a new c
        | otherwise -> Branch3 j k n a b $! inNode (i - k) c
{-# INLINE adjustAt #-}

-- What is to the left of the node that holds an index, which must be in range.
before :: Int -> Seq a -> Part (Seq a) a
before !_ Empty = errorWithoutStackTrace "index out of bounds"
before i (Single a) = Part Empty a i
before i (Deep _ front middle back)
  | past < 0 = case partBefore i front of Part kept a j -> Part (fromDigit (i - j) kept) a j
  | past < size middle = case before past middle of Part left node j -> ending left (partBefore j (children node))
  | otherwise = ending middle (partBefore (past - size middle) back)
  where
    !past = i - digitWeight front
    ending left (Part Zero a j) = Part (refillBack (i - j) front left) a j
    ending left (Part kept a j) = Part (Deep (i - j) front left kept) a j

-- What is to the right of the node that holds an index, which must be in range.
after :: Int -> Seq a -> Part (Seq a) a
after !_ Empty = errorWithoutStackTrace "index out of bounds"
after i (Single a) = Part Empty a i
after i (Deep n front middle back)
  | past < 0 = starting middle (partAfter i front)
  | past < size middle = case after past middle of Part right node j -> starting right (partAfter j (children node))
  | otherwise = case partAfter (past - size middle) back of Part kept a j -> Part (fromDigit (remaining a j) kept) a j
  where
    !past = i - digitWeight front
    remaining a j = n - (i - j) - weight a
    starting right (Part Zero a j) = Part (refillFront (remaining a j) right back) a j
    starting right (Part kept a j) = Part (Deep (remaining a j) kept right back) a j

-- | The first so many elements, and all but those.
takeSeq, dropSeq :: Int -> Seq a -> Seq a
takeSeq count !s
  | count <= 0 = Empty
  | count >= size s = s
  | otherwise = case before count s of Part kept _ _ -> kept
dropSeq count s
  | count <= 0 = s
  | count >= size s = Empty
  | otherwise = case after (count - 1) s of Part kept _ _ -> kept

-- | Adds an element, so that it has this index or is at an end.
insertSeq :: Int -> a -> Seq a -> Seq a
insertSeq i x s = case resize 1 (Next (Leaf x)) i s of
  Just resized -> resized
  Nothing -> snocNode (takeSeq i s) (Leaf x) `append` dropSeq i s

-- | Removes the element at an index that is in range.
deleteSeq :: Int -> Seq a -> Seq a
deleteSeq i s = case resize (-1) (\row -> case row of { Next _ rest -> rest; End -> End }) i s of
  Just resized -> resized
  Nothing -> takeSeq i s `append` dropSeq (i + 1) s

-- Changes the leaves from an index on, and their number by so many, if their grandparent can still hold them all.
-- Then only the path to it is copied.
resize :: Int -> (Seam a -> Seam a) -> Int -> Seq a -> Maybe (Seq a)
resize change edit index s = if index >= 0 && index < size s then inLevel index s else Nothing
  where
    inLevel !_ Empty = Nothing
    inLevel i (Single a) = Single <$!> inNode i a
    inLevel i (Deep n front middle back)
      | past < 0 = (\new -> Deep (n + change) new middle back) <$!> inDigit i front
      | past < size middle = (\new -> Deep (n + change) front new back) <$!> inLevel past middle
      | otherwise = Deep (n + change) front middle <$!> inDigit (past - size middle) back
      where !past = i - digitWeight front
    inDigit !i digit = case (partBefore i digit, partAfter i digit) of
      (Part left a j, Part right _ _) -> (\new -> toDigit (left `onto` Next new (right `onto` End))) <$!> inNode j a
    inNode !i node = case node of
      Branch2 j n a b
        | j <= 3 -> regroup i node
        | i < j -> (\new -> Branch2 (j + change) (n + change) new b) <$!> inNode i a
        | otherwise -> Branch2 j (n + change) a <$!> inNode (i - j) b
      Branch3 j k n a b c
        | j <= 3 -> regroup i node
        | i < j -> (\new -> Branch3 (j + change) (k + change) (n + change) new b c) <$!> inNode i a
        | i < k -> (\new -> Branch3 j (k + change) (n + change) a new c) <$!> inNode (i - j) b
        | otherwise -> Branch3 j k (n + change) a b <$!> inNode (i - k) c
      _ -> Nothing
    regroup !i node = case parents (from i (foldrDigit (onto . children) End (children node))) of
      Two a b -> Just $! pair a b
      Three a b c -> Just $! triple a b c
      _ -> Nothing
    from i (Next leaf rest) | i > (0 :: Int) = Next leaf (from (i - 1) rest)
    from _ row = edit row

toDigit :: Seam a -> Digit a
toDigit (Next a End) = One a
toDigit (Next a (Next b End)) = Two a b
toDigit (Next a (Next b (Next c End))) = Three a b c
toDigit (Next a (Next b (Next c (Next d _)))) = Four a b c d
toDigit End = Zero
