{-# LANGUAGE TypeFamilies #-}

-- | Finite sets of 'Int'. Import this module qualified.
module Data.IntSet
  ( IntSet, Key, empty, singleton, fromList, fromAscList, fromDistinctAscList, insert, delete, alterF
  , member, notMember, lookupLT, lookupLE, lookupGT, lookupGE, null, size, isSubsetOf, isProperSubsetOf, disjoint
  , union, unions, difference, (\\), intersection, filter, partition, split, splitMember, splitRoot
  , map, mapMonotonic, foldr, foldl, foldr', foldl', fold
  , findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView, maxView
  , elems, toList, toAscList, toDescList, showTree, showTreeWith
  ) where

import Data.Bits
import qualified Data.Foldable as Foldable
import Naira.Internal.Base (build)
import Naira.Internal.Container
import Naira.Internal.Drawing
import Naira.Internal.IntMap.Common (IntMap, Key)
import qualified Naira.Internal.IntMap.Common as IntMap
import qualified Naira.Internal.IntMap.Store as Store
import Naira.Internal.IntMap.Trie (edit, leafMaybe, meets, merge)
import qualified Naira.Internal.IsList as Exts
import Naira.Internal.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Naira.Internal.NFData (NFData (..))
import Prelude hiding (filter, foldl, foldr, map, null)

infixl 9 \\

-- | A map from each block of 32 keys that has a member to the bitmap of its members. A bitmap is never 0, is always
-- evaluated, and is small enough to need no box.
newtype IntSet = IntSet (IntMap Int)

instance Eq IntSet where
  IntSet s == IntSet t = s == t

instance Ord IntSet where
  compare s t = compare (toList s) (toList t)

instance Show IntSet where
  showsPrec precedence = showsFromList precedence . toList

instance Read IntSet where
  readsPrec = readsFromList fromList

instance Semigroup IntSet where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid IntSet where
  mempty = empty
  mconcat = unions

instance Exts.IsList IntSet where
  type Item IntSet = Key
  fromList = fromList
  toList = toList

instance NFData IntSet where
  rnf s = s `seq` ()

blockOf, bitOf :: Key -> Int
blockOf key = key `unsafeShiftR` 5
bitOf key = 1 `unsafeShiftL` (key .&. 31)
{-# INLINE blockOf #-}
{-# INLINE bitOf #-}

-- The least and the greatest member of a block.
leastIn, greatestIn :: Int -> Int -> Key
leastIn block bits = block `unsafeShiftL` 5 + countTrailingZeros bits
greatestIn block bits = block `unsafeShiftL` 5 + 63 - countLeadingZeros bits
{-# INLINE leastIn #-}
{-# INLINE greatestIn #-}

occupied :: Int -> Maybe Int
occupied bits = if bits == 0 then Nothing else Just bits
{-# INLINE occupied #-}

-- Changes the bitmap of a key's block.
change :: (Int -> Int) -> Key -> IntSet -> IntSet
change f key (IntSet t) = IntSet (edit block (\_ -> store (f 0)) (\bits -> store (f bits)) t)
  where
    !block = blockOf key
    store bits = leafMaybe block (occupied bits)
{-# INLINE change #-}

bitmapAt :: Key -> IntSet -> Int
bitmapAt key (IntSet t) = IntMap.findWithDefault 0 (blockOf key) t
{-# INLINE bitmapAt #-}

-- | The set with no elements.
empty :: IntSet
empty = IntSet IntMap.empty

-- | A set of one element.
singleton :: Key -> IntSet
singleton key = insert key empty

-- | The set of a list's elements.
fromList :: [Key] -> IntSet
fromList keys = Foldable.foldl' (\s key -> insert key s) empty keys
{-# INLINE fromList #-}

-- | 'fromList' for keys that ascend. It fills each block before it stores it.
fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromAscList keys = close (Foldable.foldl' add (Filling 0 0 empty) keys)
  where
    add filling@(Filling latest bits s) key
      | blockOf key == blockOf latest = Filling key (bits .|. bitOf key) s
      | otherwise = Filling key (bitOf key) (close filling)
fromDistinctAscList keys = fromAscList keys
{-# INLINE fromAscList #-}
{-# INLINE fromDistinctAscList #-}

-- A key of the block that is being filled, the bitmap of that block so far, and the other elements.
data Filling = Filling !Key !Int !IntSet

close :: Filling -> IntSet
close (Filling key bits s) = change (.|. bits) key s

-- | Adds an element, and removes one.
insert, delete :: Key -> IntSet -> IntSet
insert !key s = change (.|. bitOf key) key s
delete !key s = change (.&. complement (bitOf key)) key s

-- | Decides, from whether an element is present, whether it will be.
alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key s = fmap (\present -> if present then insert key s else delete key s) (f (member key s))

-- | Whether an element is present, and whether it is absent.
member, notMember :: Key -> IntSet -> Bool
member key s = bitmapAt key s .&. bitOf key /= 0
notMember key s = not (member key s)

-- | The nearest element below a value, at or below it, above it, and at or above it.
lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key s = if key == minBound then Nothing else lookupLE (key - 1) s
lookupLE key s@(IntSet t) = case bitmapAt key s .&. (2 * bitOf key - 1) of
  0 -> fmap (uncurry greatestIn) (IntMap.lookupLT (blockOf key) t)
  bits -> Just $! greatestIn (blockOf key) bits
lookupGT key s = if key == maxBound then Nothing else lookupGE (key + 1) s
lookupGE key s@(IntSet t) = case bitmapAt key s .&. negate (bitOf key) of
  0 -> fmap (uncurry leastIn) (IntMap.lookupGT (blockOf key) t)
  bits -> Just $! leastIn (blockOf key) bits

-- | Whether there are no elements.
null :: IntSet -> Bool
null (IntSet t) = IntMap.null t

-- | The number of elements, in linear time.
size :: IntSet -> Int
size (IntSet t) = IntMap.foldl' (\count bits -> count + popCount bits) 0 t

-- | Whether the second set has all of the first; all of it and more; and none of it.
isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet s) (IntSet t) = IntMap.isSubmapOfBy (\a b -> a .&. b == a) s t
isProperSubsetOf s t = isSubsetOf s t && s /= t
disjoint (IntSet s) (IntSet t) = not (meets (\a b -> a .&. b /= 0) s t)

-- | The elements of either set, of the first alone, and of both.
union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet s) (IntSet t) = IntSet (merge (\_ a b -> Just $! a .|. b) id id s t)
difference (IntSet s) (IntSet t) = IntSet (merge (\_ a b -> occupied (a .&. complement b)) id none s t)
s \\ t = difference s t
intersection (IntSet s) (IntSet t) = IntSet (merge (\_ a b -> occupied (a .&. b)) none none s t)

none :: IntMap Int -> IntMap Int
none _ = IntMap.empty

-- | The elements of any of the sets.
unions :: Foldable f => f IntSet -> IntSet
unions sets = Foldable.foldl' union empty sets

-- | The elements that pass a test.
filter :: (Key -> Bool) -> IntSet -> IntSet
filter passes (IntSet t) = IntSet (Store.mapMaybeWithKey Lazy (\block bits -> occupied (foldBlock keep 0 block bits)) t)
  where
    keep bits key = if passes key then bits .|. bitOf key else bits
{-# INLINE filter #-}

-- | The elements that pass a test, and the others.
partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition passes s = let !passed = filter passes s in (passed, difference s passed)

-- | The elements below a value, and those above it.
split :: Key -> IntSet -> (IntSet, IntSet)
split key s = case splitMember key s of (below, _, above) -> (below, above)

-- | 'split', with whether the value is present.
splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key s@(IntSet t) = case IntMap.split (blockOf key) t of
  (below, above) -> (with (bitOf key - 1) below, member key s, with (negate (2 * bitOf key)) above)
  where
    with mask part = change (\_ -> bitmapAt key s .&. mask) key (IntSet part)

-- | A few pieces in ascending order, in constant time.
splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet t) = fmap IntSet (IntMap.splitRoot t)

-- | The image of a set.
map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f s = foldl' (\image key -> insert (f key) image) empty s
mapMonotonic = map

-- Folds a block's members from the left, with an evaluated accumulator.
foldBlock :: (b -> Key -> b) -> b -> Int -> Int -> b
foldBlock f start block = go start
  where
    go !z 0 = z
    go z bits = go (f z $! leastIn block bits) (bits .&. (bits - 1))
{-# INLINE foldBlock #-}

-- | Folds from the right. The primed form evaluates its accumulator.
foldr, foldr', fold :: (Key -> b -> b) -> b -> IntSet -> b
foldr f end (IntSet t) = IntMap.foldrWithKey go end t
  where
    go !_ 0 z = z
    go block bits z = let !key = leastIn block bits; !others = bits .&. (bits - 1) in f key (go block others z)
foldr' f end s = Foldable.foldl' (\z key -> f key z) end (toDescList s)
fold = foldr
{-# INLINE foldr #-}

-- | Folds from the left. The primed form evaluates its accumulator.
foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f start (IntSet t) = IntMap.foldlWithKey go start t
  where
    go z !_ 0 = z
    go z block bits = let !key = greatestIn block bits; !others = bits - bitOf key in f (go z block others) key
foldl' f start (IntSet t) = IntMap.foldlWithKey' (foldBlock f) start t
{-# INLINE foldl #-}
{-# INLINE foldl' #-}

lookupMin, lookupMax :: IntSet -> Maybe Key
lookupMin (IntSet t) = fmap (uncurry leastIn) (IntMap.lookupMin t)
lookupMax (IntSet t) = fmap (uncurry greatestIn) (IntMap.lookupMax t)

-- | The least element, and the greatest, of a set that must have one.
findMin, findMax :: IntSet -> Key
findMin s = required "findMin: empty set has no minimal element" (lookupMin s)
findMax s = required "findMax: empty set has no maximal element" (lookupMax s)

-- | All but the least element, and all but the greatest.
deleteMin, deleteMax :: IntSet -> IntSet
deleteMin s = maybe s snd (minView s)
deleteMax s = maybe s snd (maxView s)

-- | The least element, or the greatest, with the rest of a set that must have one.
deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin s = required "deleteFindMin: empty set has no minimal element" (minView s)
deleteFindMax s = required "deleteFindMax: empty set has no maximal element" (maxView s)

-- | The least element, or the greatest, with the rest of the set.
minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView s = fmap (\ !key -> (key, delete key s)) (lookupMin s)
maxView s = fmap (\ !key -> (key, delete key s)) (lookupMax s)

-- | The elements in ascending order.
elems, toList, toAscList :: IntSet -> [Key]
elems s = toList s
toList s = build (\cons nil -> foldr cons nil s)
toAscList s = toList s
{-# INLINE elems #-}
{-# INLINE toList #-}
{-# INLINE toAscList #-}

-- | The elements in descending order.
toDescList :: IntSet -> [Key]
toDescList s = foldl (\rest key -> key : rest) [] s

-- | A picture of the members as a trie over blocks of 64, hanging from its root.
showTree :: IntSet -> String
showTree = showTreeWith True False

-- | A picture, given whether it hangs from its root, and whether it has spare lines.
showTreeWith :: Bool -> Bool -> IntSet -> String
showTreeWith hanging wide = draw hanging wide . sketch
  where
    sketch s
      | null s = Twig "|"
      | differing == 0 = Twig (' ' : show block ++ " + " ++ show [key - block | key <- toList s])
      | otherwise = case partition (`testBit` (63 - countLeadingZeros differing)) s of
          (ones, zeros) -> Fork "*" (sketch zeros) (sketch ones)
      where
        block = findMin s .&. (-64)
        differing = block `xor` (findMax s .&. (-64))
