-- | The 2-3 finger tree behind "Data.Sequence", after Hinze and Paterson.
--
-- The usual type nests, so that each level holds deeper nodes. Here every level has the one type 'Node', and the
-- depth is an invariant instead. That needs no polymorphic recursion, and so no dictionary at run time.
module Naira.Internal.FingerTree
  ( Seq (Empty), Node (Leaf), size, consNode, snocNode, View (..), viewFirst, viewLast, append
  , elementAt, adjustAt, Parts (..), splitAround, foldrSeq, foldlSeq, foldlSeq', mapSeq, reverseSeq
  ) where

-- | An element, or two or three nodes of equal depth with the count of their elements.
data Node a = Leaf a | Pair !Int !(Node a) !(Node a) | Triple !Int !(Node a) !(Node a) !(Node a)

-- The nodes at one end of a level, in order from the left.
data Digit a
  = One !(Node a)
  | Two !(Node a) !(Node a)
  | Three !(Node a) !(Node a) !(Node a)
  | Four !(Node a) !(Node a) !(Node a) !(Node a)

-- | A finite sequence. The middle of a level is lazy, which keeps the ends constant in amortised time even when a
-- sequence is used more than once.
data Seq a = Empty | Single !(Node a) | Deep !Int !(Digit a) (Seq a) !(Digit a)

weight :: Node a -> Int
weight (Leaf _) = 1
weight (Pair n _ _) = n
weight (Triple n _ _ _) = n
{-# INLINE weight #-}

-- | The number of elements.
size :: Seq a -> Int
size Empty = 0
size (Single a) = weight a
size (Deep n _ _ _) = n

foldDigit :: (b -> Node a -> b) -> b -> Digit a -> b
foldDigit f z (One a) = f z a
foldDigit f z (Two a b) = f (f z a) b
foldDigit f z (Three a b c) = f (f (f z a) b) c
foldDigit f z (Four a b c d) = f (f (f (f z a) b) c) d
{-# INLINE foldDigit #-}

digitWeight :: Digit a -> Int
digitWeight digit = foldDigit (\n a -> n + weight a) 0 digit

nodes :: Digit a -> [Node a]
nodes (One a) = [a]
nodes (Two a b) = [a, b]
nodes (Three a b c) = [a, b, c]
nodes (Four a b c d) = [a, b, c, d]

children :: Node a -> Digit a
children (Pair _ a b) = Two a b
children (Triple _ a b c) = Three a b c
children leaf = One leaf

triple :: Node a -> Node a -> Node a -> Node a
triple a b c = Triple (weight a + weight b + weight c) a b c

-- | Adds a node at the left.
consNode :: Node a -> Seq a -> Seq a
consNode !a Empty = Single a
consNode a (Single b) = Deep (weight a + weight b) (One a) Empty (One b)
consNode a (Deep n front middle back) = case front of
  One b -> Deep total (Two a b) middle back
  Two b c -> Deep total (Three a b c) middle back
  Three b c d -> Deep total (Four a b c d) middle back
  Four b c d e -> middle `seq` Deep total (Two a b) (consNode (triple c d e) middle) back
  where !total = n + weight a

-- | Adds a node at the right.
snocNode :: Seq a -> Node a -> Seq a
snocNode Empty !a = Single a
snocNode (Single b) a = Deep (weight a + weight b) (One b) Empty (One a)
snocNode (Deep n front middle back) a = case back of
  One b -> Deep total front middle (Two b a)
  Two c b -> Deep total front middle (Three c b a)
  Three d c b -> Deep total front middle (Four d c b a)
  Four e d c b -> middle `seq` Deep total front (snocNode middle (triple e d c)) (Two b a)
  where !total = n + weight a

-- | The node at one end and the others, unless there is none.
data View a = View !(Node a) !(Seq a) | None

-- | Takes the leftmost node.
viewFirst :: Seq a -> View a
viewFirst Empty = None
viewFirst (Single a) = View a Empty
viewFirst (Deep n front middle back) = case front of
  One a -> View a (refillFront (n - weight a) middle back)
  Two a b -> View a (Deep (n - weight a) (One b) middle back)
  Three a b c -> View a (Deep (n - weight a) (Two b c) middle back)
  Four a b c d -> View a (Deep (n - weight a) (Three b c d) middle back)

-- | Takes the rightmost node.
viewLast :: Seq a -> View a
viewLast Empty = None
viewLast (Single a) = View a Empty
viewLast (Deep n front middle back) = case back of
  One a -> View a (refillBack (n - weight a) front middle)
  Two b a -> View a (Deep (n - weight a) front middle (One b))
  Three c b a -> View a (Deep (n - weight a) front middle (Two c b))
  Four d c b a -> View a (Deep (n - weight a) front middle (Three d c b))

-- A level of so many elements that has lost its front.
refillFront :: Int -> Seq a -> Digit a -> Seq a
refillFront !n middle !back = case viewFirst middle of
  View first rest -> Deep n (children first) rest back
  None -> foldDigit snocNode Empty back

-- A level of so many elements that has lost its back.
refillBack :: Int -> Digit a -> Seq a -> Seq a
refillBack !n !front middle = case viewLast middle of
  View final rest -> Deep n front rest (children final)
  None -> foldDigit snocNode Empty front

-- | Joins two sequences, in time logarithmic in the shorter.
append :: Seq a -> Seq a -> Seq a
append s t = glue s [] t

glue :: Seq a -> [Node a] -> Seq a -> Seq a
glue Empty between t = foldr consNode t between
glue s between Empty = foldl snocNode s between
glue (Single a) between t = consNode a (foldr consNode t between)
glue s between (Single a) = snocNode (foldl snocNode s between) a
glue (Deep m front left inner) between (Deep n outer right back) =
  let !middle = glue left (group (nodes inner ++ between ++ nodes outer)) right
  in Deep (m + sum (map weight between) + n) front middle back
  where
    group [a, b] = [pair a b]
    group [a, b, c, d] = [pair a b, pair c d]
    group (a : b : c : rest) = triple a b c : group rest
    group _ = []
    pair a b = Pair (weight a + weight b) a b

-- | The element at an index that is in range. It is passed on, so that looking for it does not evaluate it.
elementAt :: (a -> b) -> Int -> Seq a -> b
elementAt found = inLevel
  where
    inLevel !i (Deep n front middle back)
      | i < before = inDigit i front
      | i < through = inLevel (i - before) middle
      | otherwise = inDigit (i - through) back
      where
        !before = digitWeight front
        !through = n - digitWeight back
    inLevel i (Single a) = inNode i a
    inLevel _ Empty = errorWithoutStackTrace "index out of bounds"
    inDigit !i (One a) = inNode i a
    inDigit i (Two a b) = inTwo i a b
    inDigit i (Three a b c) = inThree i a b c
    inDigit i (Four a b c d) = if i < weight a then inNode i a else inThree (i - weight a) b c d
    inThree !i !a !b !c = if i < weight a then inNode i a else inTwo (i - weight a) b c
    inTwo !i !a !b = if i < weight a then inNode i a else inNode (i - weight a) b
    inNode !_ (Leaf x) = found x
    inNode i (Pair _ a b) = inTwo i a b
    inNode i (Triple _ a b c) = inThree i a b c
{-# INLINE elementAt #-}

-- | Replaces the leaf at an index, if that is in range.
adjustAt :: (a -> Node a) -> Int -> Seq a -> Seq a
adjustAt f = inLevel
  where
    inLevel !i (Deep n front middle back)
      | i < before = Deep n (inDigit i front) middle back
      | i < through = let !new = inLevel (i - before) middle in Deep n front new back
      | otherwise = Deep n front middle (inDigit (i - through) back)
      where
        !before = digitWeight front
        !through = n - digitWeight back
    inLevel i (Single a) = Single (inNode i a)
    inLevel _ Empty = Empty
    inDigit !i digit = mapDigit (\start a -> inNode (i - start) a) digit
    inNode !i a | i < 0 || i >= weight a = a
    inNode _ (Leaf x) = f x
    inNode i a = mapChildren (\start b -> inNode (i - start) b) a

-- Changes each node, given the number of elements before it.
mapDigit :: (Int -> Node a -> Node b) -> Digit a -> Digit b
mapDigit f (One a) = One (f 0 a)
mapDigit f (Two a b) = Two (f 0 a) (f (weight a) b)
mapDigit f (Three a b c) = Three (f 0 a) (f (weight a) b) (f (weight a + weight b) c)
mapDigit f (Four a b c d) = let !n = weight a + weight b in Four (f 0 a) (f (weight a) b) (f n c) (f (n + weight c) d)
{-# INLINE mapDigit #-}

mapChildren :: (Int -> Node a -> Node b) -> Node a -> Node b
mapChildren f (Pair n a b) = Pair n (f 0 a) (f (weight a) b)
mapChildren f (Triple n a b c) = Triple n (f 0 a) (f (weight a) b) (f (n - weight c) c)
mapChildren f leaf = f 0 leaf
{-# INLINE mapChildren #-}

-- | What is before a node, the node, and what is after it.
data Parts t a = Parts !t !(Node a) !t

-- | Cuts a sequence round the node that holds an index, which must be in range.
splitAround :: Int -> Seq a -> Parts (Seq a) a
splitAround !_ Empty = errorWithoutStackTrace "index out of bounds"
splitAround _ (Single a) = Parts Empty a Empty
splitAround i (Deep n front middle back)
  | i < before = case splitDigit i front of
      Parts xs a ys -> Parts (foldr consNode Empty xs) a (withFront ys middle back)
  | i < through = case splitAround (i - before) middle of
      Parts left node right -> case splitDigit (i - before - size left) (children node) of
        Parts xs a ys -> Parts (withBack front left xs) a (withFront ys right back)
  | otherwise = case splitDigit (i - through) back of
      Parts xs a ys -> Parts (withBack front middle xs) a (foldr consNode Empty ys)
  where
    !before = digitWeight front
    !through = n - digitWeight back

splitDigit :: Int -> Digit a -> Parts [Node a] a
splitDigit start digit = go start [] (nodes digit)
  where
    go !i passed (a : rest)
      | i < weight a = Parts (reverse passed) a rest
      | otherwise = go (i - weight a) (a : passed) rest
    go _ _ [] = errorWithoutStackTrace "index out of bounds"

withFront :: [Node a] -> Seq a -> Digit a -> Seq a
withFront front middle back = case front of
  [] -> refillFront n middle back
  _ -> foldr consNode (Deep (n + weight (last front)) (One (last front)) middle back) (init front)
  where !n = size middle + digitWeight back

withBack :: Digit a -> Seq a -> [Node a] -> Seq a
withBack front middle back = case back of
  [] -> refillBack n front middle
  a : rest -> foldl snocNode (Deep (n + weight a) front middle (One a)) rest
  where !n = digitWeight front + size middle

-- | Folds from the right.
foldrSeq :: (a -> b -> b) -> b -> Seq a -> b
foldrSeq f end s = level s end
  where
    level Empty z = z
    level (Single a) z = node a z
    level (Deep _ front middle back) z = foldr node (level middle (foldr node z (nodes back))) (nodes front)
    node (Leaf x) z = f x z
    node (Pair _ a b) z = node a (node b z)
    node (Triple _ a b c) z = node a (node b (node c z))
{-# INLINE foldrSeq #-}

-- | Folds from the left, lazily or with an evaluated accumulator.
foldlSeq, foldlSeq' :: (b -> a -> b) -> b -> Seq a -> b
foldlSeq f start s = foldrSeq (flip f) start (reverseSeq s)
foldlSeq' f = level
  where
    level !z Empty = z
    level z (Single a) = node z a
    level z (Deep _ front middle back) = digit (level (digit z front) middle) back
    digit !z d = foldDigit node z d
    node !z (Leaf x) = f z x
    node z (Pair _ a b) = node (node z a) b
    node z (Triple _ a b c) = node (node (node z a) b) c
{-# INLINE foldlSeq' #-}

-- | Changes every element, given its index.
mapSeq :: (Int -> a -> b) -> Seq a -> Seq b
mapSeq f = level 0
  where
    level !_ Empty = Empty
    level i (Single a) = Single (node i a)
    level i (Deep n front middle back) =
      Deep n (digit i front) (level (i + digitWeight front) middle) (digit (i + n - digitWeight back) back)
    digit !i d = mapDigit (\start a -> node (i + start) a) d
    node !i (Leaf x) = Leaf (f i x)
    node i a = mapChildren (\start b -> node (i + start) b) a

-- | The elements in the opposite order.
reverseSeq :: Seq a -> Seq a
reverseSeq = level
  where
    level (Deep n front middle back) = Deep n (digit back) (level middle) (digit front)
    level (Single a) = Single (node a)
    level Empty = Empty
    digit (One a) = One (node a)
    digit (Two a b) = Two (node b) (node a)
    digit (Three a b c) = Three (node c) (node b) (node a)
    digit (Four a b c d) = Four (node d) (node c) (node b) (node a)
    node (Pair n a b) = Pair n (node b) (node a)
    node (Triple n a b c) = Triple n (node c) (node b) (node a)
    node leaf = leaf
