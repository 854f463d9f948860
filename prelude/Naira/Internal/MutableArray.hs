{-# LANGUAGE RoleAnnotations #-}

-- | Mutable arrays, boxed and unboxed, in 'ST' and in 'IO'.
module Naira.Internal.MutableArray
  ( STArray, STUArray, IOArray, IOUArray, MArray
  , newArray, newArray_, unsafeNewArray_, newListArray, getBounds, getNumElements
  , readArray, writeArray, unsafeRead, unsafeWrite, getElems, getAssocs, mapArray, mapIndices
  , freeze, thaw, unsafeFreeze, unsafeThaw, runSTArray, runSTUArray, castSTUArray, castIOUArray
  ) where

import Data.Ix (Ix (..))
import Naira.Internal.Array
import Naira.Internal.Grid hiding (undefinedElement)
import Naira.Internal.ST (ST (..), runST)
import Naira.Internal.Store

-- | An array of the thread @s@, with lazy elements.
newtype STArray s i e = STArray (Grid i e)

type role STArray nominal nominal representational

-- | An array of the thread @s@, with packed elements.
newtype STUArray s i e = STUArray (Grid i e)

type role STUArray nominal nominal nominal

-- | An array in 'IO', with lazy elements.
newtype IOArray i e = IOArray (Grid i e)

-- | An array in 'IO', with packed elements.
newtype IOUArray i e = IOUArray (Grid i e)

type role IOUArray nominal nominal

-- | The mutable array types, each a newtype of 'Grid', and the monads that they belong to.
class Monad m => MArray a e m where
  perform :: Kind a e -> (Format -> IO r) -> m r

instance MArray (STArray s) e (ST s) where
  perform _ action = ST (action Boxed)
  {-# INLINE perform #-}

instance Unboxed e => MArray (STUArray s) e (ST s) where
  perform kind action = ST (action (packedFormat kind))
  {-# INLINE perform #-}

instance MArray IOArray e IO where
  perform _ action = action Boxed
  {-# INLINE perform #-}

instance Unboxed e => MArray IOUArray e IO where
  perform kind action = action (packedFormat kind)
  {-# INLINE perform #-}

sameArray :: a i e -> a i e -> Bool
sameArray left right = case (gridOf left, gridOf right) of
  (Grid _ _ _ first, Grid _ _ _ second) -> sameStore first second

instance Eq (STArray s i e) where (==) = sameArray
instance Eq (STUArray s i e) where (==) = sameArray
instance Eq (IOArray i e) where (==) = sameArray
instance Eq (IOUArray i e) where (==) = sameArray

using :: forall a i e m r. MArray a e m => a i e -> (Format -> Grid i e -> IO r) -> m r
using items action = perform (Kind :: Kind a e) (\format -> action format (gridOf items))
{-# INLINE using #-}

making :: forall a i e m. MArray a e m => (Format -> IO (Grid i e)) -> m (a i e)
making allocate = perform (Kind :: Kind a e) (\format -> allocate format >>= \grid -> return (fromGrid grid))
{-# INLINE making #-}

undefinedElement :: a
undefinedElement = errorWithoutStackTrace "MArray: undefined array element"
{-# NOINLINE undefinedElement #-}

-- | An array of copies of an element.
newArray :: (MArray a e m, Ix i) => (i, i) -> e -> m (a i e)
newArray limits element = making (\format -> newGrid format limits element)
{-# INLINE newArray #-}

-- | An array whose elements are zero if it is unboxed, and otherwise undefined.
newArray_, unsafeNewArray_ :: (MArray a e m, Ix i) => (i, i) -> m (a i e)
newArray_ limits = making (\format -> blankGrid format limits undefinedElement)
{-# INLINE newArray_ #-}
unsafeNewArray_ = newArray_

-- | An array from its bounds and its elements in order.
newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits elements = making $ \format -> do
  grid <- blankGrid format limits undefinedElement
  fillFromList format grid elements
  return grid
{-# INLINE newListArray #-}

-- | The lowest and highest index.
getBounds :: MArray a e m => a i e -> m (i, i)
getBounds items = using items (\_ grid -> return $! gridBounds grid)
{-# INLINE getBounds #-}

-- | How many elements there are.
getNumElements :: MArray a e m => a i e -> m Int
getNumElements items = using items (\_ (Grid _ _ size _) -> return size)
{-# INLINE getNumElements #-}

-- | The element at an index.
readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray items i = unsafeRead items (offsetOf (gridOf items) i)
{-# INLINE readArray #-}

-- | Replaces the element at an index.
writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray items i element = unsafeWrite items (offsetOf (gridOf items) i) element
{-# INLINE writeArray #-}

-- | The element at an offset, which is not checked.
unsafeRead :: MArray a e m => a i e -> Int -> m e
unsafeRead items offset = using items (\format (Grid _ _ _ store) -> readStore format store offset)
{-# INLINE unsafeRead #-}

-- | Replaces the element at an offset, which is not checked.
unsafeWrite :: MArray a e m => a i e -> Int -> e -> m ()
unsafeWrite items offset element = using items (\format (Grid _ _ _ store) -> writeStore format store offset element)
{-# INLINE unsafeWrite #-}

-- | The elements, in order.
getElems :: MArray a e m => a i e -> m [e]
getElems items = using items $ \format (Grid _ _ size store) ->
  let gather offset later
        | offset < 0 = return later
        | otherwise = readStore format store offset >>= \element -> gather (offset - 1) (element : later)
  in gather (size - 1) []

-- | Each index with its element, in order.
getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs items = zip (range (gridBounds (gridOf items))) <$> getElems items

-- | A new array of the function's results.
mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f old = do
  from <- using old (\format _ -> return format)
  making (\to -> convertGrid from to f (gridOf old))

-- | A new array with these bounds, whose elements are found in another through a function of the index.
mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits find old = mapM (readArray old . find) (range limits) >>= newListArray limits

-- Runs the first action if the formats of one element type agree, and otherwise copies element by element.
unlessAlike :: (Format -> Grid i e -> IO (Grid i e)) -> Format -> Format -> Grid i e -> IO (Grid i e)
unlessAlike alike from to grid = case (from, to) of
  (Boxed, Boxed) -> alike to grid
  (Boxed, _) -> convertGrid from to id grid
  (_, Boxed) -> convertGrid from to id grid
  _ -> alike to grid
{-# INLINE unlessAlike #-}

freezing :: forall a b i e m. (MArray a e m, IArray b e) => (Format -> Grid i e -> IO (Grid i e)) -> a i e -> m (b i e)
freezing alike items = using items $ \from grid -> fromGrid <$> (unlessAlike alike from to grid >>= freezeGrid to)
  where to = frozenFormat (Kind :: Kind b e)
{-# INLINE freezing #-}

-- | An immutable copy.
freeze :: (MArray a e m, IArray b e) => a i e -> m (b i e)
freeze items = freezing copyGrid items

-- | The same elements as an immutable array, without a copy if the formats agree. The original must not be written
-- again.
unsafeFreeze :: (MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze items = freezing (const return) items

-- | A mutable copy. 'unsafeThaw' copies too, since other PEs may hold the original.
thaw, unsafeThaw :: (IArray a e, MArray b e m) => a i e -> m (b i e)
thaw items = making (\to -> unlessAlike copyGrid (formatOf items) to (gridOf items))
unsafeThaw = thaw

-- | The array that a thread makes, without a copy.
runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray thread = runST (thread >>= \(STArray grid) -> ST (Array <$> freezeGrid Boxed grid))
{-# INLINE runSTArray #-}

-- | The unboxed array that a thread makes, without a copy.
runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray thread = runST (thread >>= \(STUArray grid) -> ST (UArray <$> freezeGrid W64 grid))
{-# INLINE runSTUArray #-}

foreign import prim "opaque" retype :: a -> b

-- | The same memory and bounds at another element type, which should have the same size.
castSTUArray :: STUArray s i a -> ST s (STUArray s i b)
castSTUArray items = return (retype items)

-- | 'castSTUArray' in 'IO'.
castIOUArray :: IOUArray i a -> IO (IOUArray i b)
castIOUArray items = return (retype items)
