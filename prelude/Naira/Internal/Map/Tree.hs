{-# LANGUAGE RoleAnnotations #-}

-- | The size-balanced search tree behind "Data.Map" and "Data.Set".
--
-- Neither subtree of a node holds more than three times the other's entries, unless together they hold just one.
module Naira.Internal.Map.Tree
  ( Map (..), size, leaf, node, isBalanced, balance, link, relink, linkMaybe, append
  , edit, remove, End (..), takeLeast, takeGreatest, splitAround, merge
  , Stack (..), push, collapse
  ) where

import Naira.Internal.Container

-- | A finite map from ordered keys to values.
data Map k a = Tip | Node !Int !k a !(Map k a) !(Map k a)

type role Map nominal representational

-- | The number of entries, in constant time.
size :: Map k a -> Int
size Tip = 0
size (Node n _ _ _ _) = n
{-# INLINE size #-}

-- | A tree of one entry.
leaf :: k -> a -> Map k a
leaf k x = Node 1 k x Tip Tip
{-# INLINE leaf #-}

-- | Joins subtrees that are in balance.
node :: k -> a -> Map k a -> Map k a -> Map k a
node k x l r = Node (size l + size r + 1) k x l r
{-# INLINE node #-}

-- | Whether subtrees of these sizes may be siblings.
isBalanced :: Int -> Int -> Bool
isBalanced m n = (m <= 3 * n && n <= 3 * m) || m + n <= 1
{-# INLINE isBalanced #-}

-- | Joins subtrees that were in balance until one of them gained or lost an entry.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance !k x !l !r = balanceSized k x (size l) l (size r) r

balanceSized :: k -> a -> Int -> Map k a -> Int -> Map k a -> Map k a
balanceSized k x m l n r
  | isBalanced m n = Node (m + n + 1) k x l r
  | otherwise = rotate k x l r
{-# INLINE balanceSized #-}

-- Lifts the heavy side's root, or that root's inner child if most of the weight is there.
rotate :: k -> a -> Map k a -> Map k a -> Map k a
rotate !k x !l !r
  | size l > size r, Node _ lk lx outer inner <- l = case inner of
      Node n ik ix il ir | n >= 2 * size outer -> node ik ix (node lk lx outer il) (node k x ir r)
      _ -> node lk lx outer (node k x inner r)
  | Node _ rk rx inner outer <- r = case inner of
      Node n ik ix il ir | n >= 2 * size outer -> node ik ix (node k x l il) (node rk rx ir outer)
      _ -> node rk rx (node k x l inner) outer
  | otherwise = leaf k x
{-# NOINLINE rotate #-}

-- | Joins trees of any sizes around an entry whose key lies between theirs.
link :: k -> a -> Map k a -> Map k a -> Map k a
link !k x !l !r
  | Node n rk rx rl rr <- r, n > 3 * size l = balance rk rx (link k x l rl) rr
  | Node n lk lx ll lr <- l, n > 3 * size r = balance lk lx ll (link k x lr r)
  | otherwise = node k x l r

-- | Gives a node new subtrees, which have only gained entries or only lost some. If neither has, the result is the
-- very same node, so a set that has reached its fixed point is not copied.
relink :: Map k a -> Map k a -> Map k a -> Map k a
relink t@(Node n k x _ _) !l !r = if size l + size r + 1 == n then t else link k x l r
relink Tip l r = append l r
{-# INLINE relink #-}

-- | 'link', or 'append' if there is no value.
linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe k (Just x) l r = link k x l r
linkMaybe _ Nothing l r = append l r
{-# INLINE linkMaybe #-}

-- | Joins trees of any sizes, where every key of the first is below those of the second.
append :: Map k a -> Map k a -> Map k a
append Tip r = r
append l Tip = l
append l (Node _ k x rl rr) = case takeLeast k x rl rr of End least y rest -> link least y l rest

-- | An entry from one end of a tree, and the rest of that tree.
data End k a = End !k a !(Map k a)

-- | Takes the first entry from the tree with these parts.
takeLeast :: k -> a -> Map k a -> Map k a -> End k a
takeLeast !k x Tip !r = End k x r
takeLeast k x (Node _ lk lx ll lr) r = case takeLeast lk lx ll lr of
  End least y rest -> End least y (balance k x rest r)

-- | Takes the last entry from the tree with these parts.
takeGreatest :: k -> a -> Map k a -> Map k a -> End k a
takeGreatest !k x !l Tip = End k x l
takeGreatest k x l (Node _ rk rx rl rr) = case takeGreatest rk rx rl rr of
  End greatest y rest -> End greatest y (balance k x l rest)

-- | Rebuilds the path to a key. If the key is absent, @absent@, of at most one entry, takes its place. Otherwise
-- @present@ is given the parts of its node.
--
-- The size of the subtree off the path is worked out from its parent's, so that only nodes on the path are read.
edit :: Ord k => k -> (() -> Map k a) -> (Int -> k -> a -> Map k a -> Map k a -> Map k a) -> Map k a -> Map k a
edit !key absent present = go
  where
    go Tip = absent ()
    go (Node n k x l r) = case compare key k of
      LT -> let !other = n - 1 - size l; !new = go l in balanceSized k x (size new) new other r
      GT -> let !other = n - 1 - size r; !new = go r in balanceSized k x other l (size new) new
      EQ -> present n k x l r
{-# INLINE edit #-}

-- | Deletes a key. If it is absent, the result is the very same tree and nothing is allocated.
remove :: Ord k => k -> Map k a -> Map k a
remove !_ Tip = Tip
remove key t@(Node n k x l r) = case compare key k of
  LT -> let !old = size l; !new = remove key l in
    if size new == old then t else balanceSized k x (old - 1) new (n - 1 - old) r
  GT -> let !old = size r; !new = remove key r in
    if size new == old then t else balanceSized k x (n - 1 - old) l (old - 1) new
  EQ -> append l r

-- | Cuts a tree at a key.
splitAround :: Ord k => k -> Map k a -> Split (Map k a) a
splitAround !_ Tip = Split Tip Nothing Tip
splitAround key t@(Node _ k x l r) = case compare key k of
  LT -> case splitAround key l of
    Split Tip Nothing _ -> Split Tip Nothing t
    Split below found above -> Split below found (link k x above r)
  GT -> case splitAround key r of
    Split _ Nothing Tip -> Split t Nothing Tip
    Split below found above -> Split (link k x l below) found above
  EQ -> Split l (Just x) r

-- | Combines two trees: by @both@ where they share a key, and by the other two functions, which must add no key, on
-- subtrees that only one has.
merge :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
      -> Map k a -> Map k b -> Map k c
merge both onlyFirst onlySecond = go
  where
    go Tip second = onlySecond second
    go first Tip = onlyFirst first
    go (Node _ k x l r) second = case splitAround k second of
      Split below found above ->
        let !l' = go l below
            !r' = go r above
        in case found of
          Just y -> linkMaybe k (both k x y) l' r'
          Nothing -> case onlyFirst (leaf k x) of
            Node _ _ z _ _ -> link k z l' r'
            Tip -> append l' r'
{-# INLINE merge #-}

-- | A tree being built from entries in ascending order, latest first. Each entry has a perfect left subtree, and
-- still lacks its right one. The sizes are the digits of a binary counter, so the work for each entry is constant.
data Stack k a = Bottom | Pending !(Map k a) !k a !(Stack k a)

-- | Adds an entry whose key is above all the others.
push :: k -> a -> Stack k a -> Stack k a
push !key value = carry Tip
  where
    carry !t (Pending l k x rest) | size l == size t = carry (node k x l t) rest
    carry t stack = Pending t key value stack

-- | The finished tree.
collapse :: Stack k a -> Map k a
collapse = go Tip
  where
    go !t Bottom = t
    go t (Pending l k x rest) = go (link k x l t) rest
