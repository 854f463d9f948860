{-# LANGUAGE RoleAnnotations #-}

-- | The trie behind "Data.HashMap" and "Data.HashSet".
--
-- A branch has eight children, and chooses one by the next three bits of the hash, from the lowest up. It is a plain
-- constructor, so a change copies a few words for each level with no call to the runtime. A branch always has two
-- different hashes below it. So the shape of a trie depends on its keys alone, but for the order of those whose
-- hashes are equal.
module Naira.Internal.HashMap.Trie
  ( HashMap (..), search, store, edit, foldrEntries, foldlEntries', mapEntries, traverseEntries, merge, within
  ) where

import Control.Applicative (liftA2)
import Data.Bits

type role HashMap nominal representational

-- | A finite map from keys that can be hashed. Keys with one hash are a chain of 'Clash' that ends in a 'Leaf'.
data HashMap k v
  = Branch !(HashMap k v) !(HashMap k v) !(HashMap k v) !(HashMap k v)
           !(HashMap k v) !(HashMap k v) !(HashMap k v) !(HashMap k v)
  | Leaf !Int !k v
  | Clash !Int !k v !(HashMap k v)
  | Empty

-- The child that a hash belongs to, at the level that has used so many bits.
slot :: Int -> Int -> Int
slot used h = unsafeShiftR h used .&. 7
{-# INLINE slot #-}

child :: Int -> HashMap k v -> HashMap k v
child i (Branch a b c d e f g h) = case i of { 0 -> a; 1 -> b; 2 -> c; 3 -> d; 4 -> e; 5 -> f; 6 -> g; _ -> h }
child _ _ = Empty
{-# INLINE child #-}

-- A branch with one child replaced.
withChild :: Int -> HashMap k v -> HashMap k v -> HashMap k v
withChild !i !new (Branch a b c d e f g h) =
  Branch (at 0 a) (at 1 b) (at 2 c) (at 3 d) (at 4 e) (at 5 f) (at 6 g) (at 7 h)
  where
    at j old = if i == j then new else old
    {-# INLINE at #-}
withChild i new _ = withChild i new (Branch Empty Empty Empty Empty Empty Empty Empty Empty)

generate :: (Int -> HashMap k v) -> HashMap k v
generate f = Branch (f 0) (f 1) (f 2) (f 3) (f 4) (f 5) (f 6) (f 7)
{-# INLINE generate #-}

-- Replaces a branch that no longer has two hashes below it.
tidy :: HashMap k v -> HashMap k v
tidy t = go 0 Empty
  where
    go 8 !only = only
    go i only = case (child i t, only) of
      (Empty, _) -> go (i + 1) only
      (Branch {}, _) -> t
      (chain, Empty) -> go (i + 1) chain
      _ -> t

hashOf :: HashMap k v -> Int
hashOf (Leaf h _ _) = h
hashOf (Clash h _ _ _) = h
hashOf _ = 0

-- An entry in front of a chain, which may be empty.
link :: Int -> k -> v -> HashMap k v -> HashMap k v
link h k x Empty = Leaf h k x
link h k x rest = Clash h k x rest

-- Joins two chains whose hashes differ.
fork :: Int -> HashMap k v -> HashMap k v -> HashMap k v
fork !_ Empty !t = t
fork used s t
  | i == j = withChild i (fork (used + 3) s t) Empty
  | otherwise = generate (\n -> if n == i then s else if n == j then t else Empty)
  where
    !i = slot used (hashOf s)
    !j = slot used (hashOf t)

-- | Looks for a key with its hash, without building a 'Maybe'.
search :: Eq k => (() -> r) -> (v -> r) -> Int -> k -> HashMap k v -> r
search absent present !h !key = go h
  where
    go !bits t = case t of
      Branch {} -> go (unsafeShiftR bits 3) (child (bits .&. 7) t)
      Leaf g k x | g == h && key == k -> present x
      Clash g k x rest | g == h -> if key == k then present x else go bits rest
      _ -> absent ()
{-# INLINE search #-}

-- | Stores a value at a key. The functions pass it on: the first if the key is new, the second given the old value.
store :: Eq k => ((v -> HashMap k v) -> HashMap k v) -> (v -> (v -> HashMap k v) -> HashMap k v) -> Int -> k
  -> HashMap k v -> HashMap k v
store fresh combined !h !key = go 0
  where
    go !used t = case t of
      Branch {} -> let !i = slot used h in withChild i (go (used + 3) (child i t)) t
      Leaf g k x | g == h && key == k -> combined x (Leaf h k)
      Clash g k x rest | g == h ->
        if key == k then combined x (\new -> Clash h k new rest) else Clash h k x (go used rest)
      Empty -> fresh (Leaf h key)
      _ -> case fresh (Leaf h key) of
        Leaf _ _ new | hashOf t == h -> Clash h key new t
        leaf -> fork used leaf t
{-# INLINE store #-}

-- | Changes or deletes the value at a key that is there.
edit :: Eq k => (v -> Maybe v) -> Int -> k -> HashMap k v -> HashMap k v
edit change !h !key = go 0
  where
    go !used t = case t of
      Branch {} -> let !i = slot used h in case go (used + 3) (child i t) of
        new@Branch {} -> withChild i new t
        new -> tidy (withChild i new t)
      Leaf g k x | g == h && key == k -> maybe Empty (Leaf h k) (change x)
      Clash g k x rest | g == h ->
        if key == k then maybe rest (\new -> Clash h k new rest) (change x) else link h k x (go used rest)
      _ -> t
{-# INLINE edit #-}

-- | Folds from the right.
foldrEntries :: (k -> v -> r -> r) -> r -> HashMap k v -> r
foldrEntries f end whole = go whole end
  where
    go t z = case t of
      Branch {} -> from 0 t z
      Leaf _ k x -> f k x z
      Clash _ k x rest -> f k x (go rest z)
      Empty -> z
    from 8 _ z = z
    from i t z = case child i t of
      Empty -> from (i + 1) t z
      c -> go c (from (i + 1) t z)
{-# INLINE foldrEntries #-}

-- | Folds from the left, with an evaluated accumulator.
foldlEntries' :: (r -> k -> v -> r) -> r -> HashMap k v -> r
foldlEntries' step = go
  where
    go !z (Branch a b c d e f g h) = go (go (go (go (go (go (go (go z a) b) c) d) e) f) g) h
    go z (Leaf _ k x) = step z k x
    go z (Clash _ k x rest) = go (step z k x) rest
    go z Empty = z
{-# INLINE foldlEntries' #-}

-- | Changes or deletes every value.
mapEntries :: (k -> v -> Maybe w) -> HashMap k v -> HashMap k w
mapEntries change = go
  where
    go (Branch a b c d e f g h) = tidy (Branch (go a) (go b) (go c) (go d) (go e) (go f) (go g) (go h))
    go (Leaf h k x) = maybe Empty (Leaf h k) (change k x)
    go (Clash h k x rest) = maybe id (link h k) (change k x) (go rest)
    go Empty = Empty
{-# INLINE mapEntries #-}

-- | Runs an action for each entry. The first function is given each new value, and the trie that holds it.
traverseEntries
  :: Applicative f => (w -> HashMap k w -> HashMap k w) -> (k -> v -> f w) -> HashMap k v -> f (HashMap k w)
traverseEntries keep visit = go
  where
    go (Branch a b c d e f g h) = liftA2 Branch (go a) (go b) <*> go c <*> go d <*> go e <*> go f <*> go g <*> go h
    go (Leaf h k x) = fmap (\y -> keep y (Leaf h k y)) (visit k x)
    go (Clash h k x rest) = liftA2 (\y others -> keep y (Clash h k y others)) (visit k x) (go rest)
    go Empty = pure Empty

-- The part of a trie that belongs to a child, whether or not it is a branch.
below :: Int -> Int -> HashMap k v -> HashMap k v
below _ i t@Branch {} = child i t
below used i chain = if slot used (hashOf chain) == i then chain else Empty

isChain :: HashMap k v -> Bool
isChain Branch {} = False
isChain _ = True

-- | Combines two tries: by @both@ where they share a key, and by the other two functions, which must add no key, on
-- parts that only one has.
merge
  :: Eq k => (k -> a -> b -> Maybe c) -> (HashMap k a -> HashMap k c) -> (HashMap k b -> HashMap k c)
  -> HashMap k a -> HashMap k b -> HashMap k c
merge both onlyFirst onlySecond = go 0
  where
    go !_ s Empty = onlyFirst s
    go _ Empty t = onlySecond t
    go used s t
      | not (isChain s && isChain t) = tidy (generate (\i -> go (used + 3) (below used i s) (below used i t)))
      | hashOf s == hashOf t = chains (hashOf s) s t
      | otherwise = case onlySecond t of { Empty -> onlyFirst s; kept -> fork used (onlyFirst s) kept }
    chains h s t = foldrEntries (\k x rest -> maybe rest (\y -> link h k y rest) (entry h t k x)) (onlySecond others) s
      where others = mapEntries (\k y -> search (\_ -> Just y) (\_ -> Nothing) h k s) t
    entry h t k x =
      search (\_ -> case onlyFirst (Leaf h k x) of { Leaf _ _ y -> Just y; _ -> Nothing }) (both k x) h k t

-- | Whether the second trie has every key of the first, with a related value.
within :: Eq k => (a -> b -> Bool) -> HashMap k a -> HashMap k b -> Bool
within related whole other = go whole
  where
    go t@Branch {} = all (\i -> go (child i t)) [0 .. 7]
    go (Leaf h k x) = search (\_ -> False) (related x) h k other
    go (Clash h k x rest) = go (Leaf h k x) && go rest
    go Empty = True
