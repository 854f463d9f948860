{-# LANGUAGE RoleAnnotations #-}

-- | Immutable arrays, boxed and unboxed.
module Naira.Internal.Array
  ( Array (..), UArray (..), IArray (..), Kind (..), gridOf, fromGrid, formatOf
  , array, listArray, accumArray, (!), bounds, numElements, indices, elems, assocs, (//), accum, amap, ixmap
  , unsafeAt, unsafeArray, unsafeReplace, unsafeAccum, unsafeAccumArray
  ) where

import Data.Foldable (Foldable (..))
import Data.Ix (Ix (..))
import qualified Naira.Internal.Base as List (build, foldr)
import Naira.Internal.Grid
import Naira.Internal.Store
import Naira.Internal.Types (coerce)
import Naira.Internal.Unsafe (runIO)

infixl 9 !, //

-- | An array whose elements are lazy.
newtype Array i e = Array (Grid i e)

-- | An array whose elements are evaluated and packed.
newtype UArray i e = UArray (Grid i e)

type role UArray nominal nominal

-- | Names an array type and an element type.
data Kind a e = Kind

-- | The immutable array types. Each is a newtype of 'Grid'.
class IArray a e where
  frozenFormat :: Kind a e -> Format

instance IArray Array e where
  frozenFormat _ = Boxed

instance Unboxed e => IArray UArray e where
  frozenFormat = packedFormat

-- | How an array holds its elements. The array is not evaluated.
formatOf :: forall a i e. IArray a e => a i e -> Format
formatOf _ = frozenFormat (Kind :: Kind a e)
{-# INLINE formatOf #-}

-- | Opens an array of any type, mutable or not.
gridOf :: a i e -> Grid i e
gridOf = coerce
{-# INLINE gridOf #-}

-- | Wraps a grid as an array of any type, which must have the grid's format.
fromGrid :: Grid i e -> a i e
fromGrid = coerce
{-# INLINE fromGrid #-}

-- Makes a mutable grid, fills it, and freezes it.
create :: forall a i e. IArray a e => (Format -> IO (Grid i e)) -> (Format -> Grid i e -> IO ()) -> a i e
create allocate fill = fromGrid (runIO (allocate format >>= \grid -> fill format grid >> freezeGrid format grid))
  where format = frozenFormat (Kind :: Kind a e)
{-# INLINE create #-}

blank :: Ix i => (i, i) -> Format -> IO (Grid i e)
blank limits format = blankGrid format limits undefinedElement
{-# INLINE blank #-}

-- The two ways to apply a list of changes, given how to find a key in the store.
replacing :: (Grid i e -> k -> Int) -> [(k, e)] -> Format -> Grid i e -> IO ()
replacing find changes format grid@(Grid _ _ _ store) =
  forEach changes (\key element -> writeStore format store (find grid key) element)
{-# INLINE replacing #-}

combining :: (Grid i e -> k -> Int) -> (e -> x -> e) -> [(k, x)] -> Format -> Grid i e -> IO ()
combining find combine changes format grid@(Grid _ _ _ store) = forEach changes $ \key x -> do
  let !offset = find grid key
  old <- readStore format store offset
  writeStore format store offset $! combine old x
{-# INLINE combining #-}

-- | An array from its bounds and pairs of an index and an element.
array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits pairs = create (blank limits) (replacing offsetOf pairs)
{-# INLINE array #-}

-- | An array from its bounds and its elements in order.
listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits elements = create (blank limits) (\format grid -> fillFromList format grid elements)
{-# INLINE listArray #-}

-- | An array whose elements start alike and take in the values given for their index, strictly.
accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray combine start limits pairs =
  create (\format -> newGrid format limits start) (combining offsetOf combine pairs)
{-# INLINE accumArray #-}

-- | A copy with some elements replaced.
(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
old // pairs = create (\format -> copyGrid format (gridOf old)) (replacing offsetOf pairs)
{-# INLINE (//) #-}

-- | A copy whose elements take in the values given for their index, strictly.
accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum combine old pairs = create (\format -> copyGrid format (gridOf old)) (combining offsetOf combine pairs)
{-# INLINE accum #-}

-- | 'array', with unchecked offsets for indices.
unsafeArray :: (IArray a e, Ix i) => (i, i) -> [(Int, e)] -> a i e
unsafeArray limits pairs = create (blank limits) (replacing (const id) pairs)

-- | '//', with unchecked offsets for indices.
unsafeReplace :: IArray a e => a i e -> [(Int, e)] -> a i e
unsafeReplace old pairs = create (\format -> copyGrid format (gridOf old)) (replacing (const id) pairs)

-- | 'accum', with unchecked offsets for indices.
unsafeAccum :: IArray a e => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
unsafeAccum combine old pairs = create (\format -> copyGrid format (gridOf old)) (combining (const id) combine pairs)

-- | 'accumArray', with unchecked offsets for indices.
unsafeAccumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
unsafeAccumArray combine start limits pairs =
  create (\format -> newGrid format limits start) (combining (const id) combine pairs)

-- | The element at an index.
(!) :: (IArray a e, Ix i) => a i e -> i -> e
items ! i = unsafeAt items (offsetOf (gridOf items) i)
{-# INLINE (!) #-}

-- | The element at an offset, which is not checked.
unsafeAt :: IArray a e => a i e -> Int -> e
unsafeAt items offset = case gridOf items of Grid _ _ _ store -> indexStore (formatOf items) store offset
{-# INLINE unsafeAt #-}

-- | The lowest and highest index.
bounds :: IArray a e => a i e -> (i, i)
bounds items = gridBounds (gridOf items)
{-# INLINE bounds #-}

-- | How many elements there are.
numElements :: IArray a e => a i e -> Int
numElements items = case gridOf items of Grid _ _ size _ -> size
{-# INLINE numElements #-}

-- | The indices, in order.
indices :: (IArray a e, Ix i) => a i e -> [i]
indices items = range (bounds items)
{-# INLINE indices #-}

-- | The elements, in order.
elems :: IArray a e => a i e -> [e]
elems items = List.build $ \cons nil -> case gridOf items of
  Grid _ _ size store ->
    let go offset
          | offset < size = withElement (formatOf items) store offset (\element -> cons element (go (offset + 1)))
          | otherwise = nil
    in go 0
{-# INLINE elems #-}

-- | Each index with its element, in order.
assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs items = List.build $ \cons nil -> case gridOf items of
  grid@(Grid low high _ store) ->
    let step i rest = withElement (formatOf items) store (offsetOf grid i) (\element -> cons (i, element) rest)
    in List.foldr step nil (range (low, high))
{-# INLINE assocs #-}

-- | Applies a function to every element.
amap :: (IArray a x, IArray a e) => (x -> e) -> a i x -> a i e
amap f old = create (\format -> convertGrid (formatOf old) format f (gridOf old)) (\_ _ -> return ())
{-# INLINE amap #-}

-- | An array with these bounds, whose elements are found in another through a function of the index.
ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits find old = listArray limits [old ! find i | i <- range limits]

instance Functor (Array i) where
  fmap = amap
  {-# INLINE fmap #-}

instance Foldable (Array i) where
  foldr step end items = List.foldr step end (elems items)
  {-# INLINE foldr #-}
  foldl step start items = foldr (flip step) start (backwards items)
  {-# INLINE foldl #-}
  foldr' step end items = foldl' (flip step) end (backwards items)
  {-# INLINE foldr' #-}
  foldl' step start items = foldl' step start (elems items)
  {-# INLINE foldl' #-}
  foldr1 step items = foldr1 step (inhabited "foldr1" items)
  foldl1 step items = foldl1 step (inhabited "foldl1" items)
  toList = elems
  {-# INLINE toList #-}
  length = numElements
  null items = numElements items == 0

backwards :: Array i e -> [e]
backwards (Array (Grid _ _ size store)) = List.build $ \cons nil ->
  let go offset
        | offset >= 0 = withElement Boxed store offset (\element -> cons element (go (offset - 1)))
        | otherwise = nil
  in go (size - 1)
{-# INLINE backwards #-}

inhabited :: String -> Array i e -> [e]
inhabited function items = if null items then errorWithoutStackTrace (function ++ ": empty Array") else elems items

instance Ix i => Traversable (Array i) where
  traverse visit items = listArray (bounds items) <$> traverse visit (elems items)

equalArrays :: (IArray a e, Ix i, Eq e) => a i e -> a i e -> Bool
equalArrays left right
  | numElements left == 0 = numElements right == 0
  | otherwise = bounds left == bounds right && size == numElements right && all same [0 .. size - 1]
  where
    size = numElements left
    same offset = unsafeAt left offset == unsafeAt right offset

showsArray :: (IArray a e, Ix i, Show i, Show e) => Int -> a i e -> ShowS
showsArray context items =
  showParen (context > 10) $ showString "array " . showsPrec 11 (bounds items) . showChar ' ' . shows (assocs items)

readsArray :: (IArray a e, Ix i, Read i, Read e) => Int -> ReadS (a i e)
readsArray context = readParen (context > 10) $ \text ->
  [ (array limits pairs, rest)
  | ("array", afterName) <- lex text
  , (limits, afterBounds) <- readsPrec 11 afterName
  , (pairs, rest) <- readsPrec 11 afterBounds
  ]

instance (Ix i, Eq e) => Eq (Array i e) where
  (==) = equalArrays

instance (Ix i, Ord e) => Ord (Array i e) where
  compare left right = compare (assocs left) (assocs right)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec = showsArray

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec = readsArray

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  (==) = equalArrays

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare left right = compare (assocs left) (assocs right)

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec = showsArray

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec = readsArray
