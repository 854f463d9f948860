{-# LANGUAGE RoleAnnotations #-}

-- | A store with bounds: what every array type is underneath, and the operations that they share.
module Naira.Internal.Grid
  ( Grid (..), gridBounds, offsetOf, newGrid, blankGrid, copyGrid, freezeGrid, convertGrid
  , undefinedElement, fillFromList, forEach, safeIndex, safeRangeSize
  ) where

import Naira.Internal.Base (oneShot)
import Naira.Internal.Ix
import Naira.Internal.Store

-- | The lower and upper bounds, the number of elements, and the elements.
data Grid i e = Grid !i !i !Int !(Store e)

type role Grid nominal representational

-- | The lower and upper bounds.
gridBounds :: Grid i e -> (i, i)
gridBounds (Grid low high _ _) = (low, high)
{-# INLINE gridBounds #-}

-- | Where an index is in the store.
offsetOf :: Ix i => Grid i e -> i -> Int
offsetOf (Grid low high size _) i = checkedIndex (low, high) size i
{-# INLINE offsetOf #-}

sized :: Ix i => (i, i) -> (Int -> IO (Store e)) -> IO (Grid i e)
sized (low, high) allocate
  | size < 0 = negativeSize
  | otherwise = allocate size >>= \store -> return $! Grid low high size store
  where size = rangeSize (low, high)
{-# INLINE sized #-}

-- | 'index' for an array of the given size, which is checked even if the instance is wrong.
safeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex = checkedIndex

-- | 'rangeSize', which must not be negative.
safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = let size = rangeSize limits in if size < 0 then negativeSize else size

negativeSize :: a
negativeSize = errorWithoutStackTrace "Negative range size"
{-# NOINLINE negativeSize #-}

-- | What a boxed element is until it is written.
undefinedElement :: a
undefinedElement = errorWithoutStackTrace "(Array.!): undefined array element"
{-# NOINLINE undefinedElement #-}

-- | A mutable grid of copies of an element.
newGrid :: Ix i => Format -> (i, i) -> e -> IO (Grid i e)
newGrid format limits element = sized limits (\size -> newStore format size element)
{-# INLINE newGrid #-}

-- | A mutable grid of zeros, or of copies of the last argument if it is boxed.
blankGrid :: Ix i => Format -> (i, i) -> e -> IO (Grid i e)
blankGrid format limits missing = sized limits (\size -> blankStore format size missing)
{-# INLINE blankGrid #-}

withStore :: (Store e -> IO (Store e')) -> Grid i e -> IO (Grid i e')
withStore change (Grid low high size store) = change store >>= \new -> return $! Grid low high size new
{-# INLINE withStore #-}

-- | A mutable copy.
copyGrid :: Format -> Grid i e -> IO (Grid i e)
copyGrid format = withStore (copyStore format)
{-# INLINE copyGrid #-}

-- | The same grid, which must not be written again.
freezeGrid :: Format -> Grid i e -> IO (Grid i e)
freezeGrid format = withStore (freezeStore format)
{-# INLINE freezeGrid #-}

-- | A mutable grid in the second format, of the function's results for a grid in the first.
convertGrid :: Format -> Format -> (e -> e') -> Grid i e -> IO (Grid i e')
convertGrid from to f (Grid low high size store) = do
  new <- blankStore to size undefinedElement
  countTo size $ \offset -> readStore from store offset >>= \element -> writeStore to new offset (f element)
  return $! Grid low high size new
{-# INLINE convertGrid #-}

-- | Writes elements from the start, and looks no further into the list than there is room for.
fillFromList :: Format -> Grid i e -> [e] -> IO ()
fillFromList format (Grid _ _ size store) elements
  | size > 0 = foldr step (\_ -> return ()) elements 0
  | otherwise = return ()
  where
    step element next = oneShot $ \ !offset -> do
      writeStore format store offset element
      if offset + 1 < size then next (offset + 1) else return ()
{-# INLINE fillFromList #-}

-- | Runs an action for each pair.
forEach :: [(i, x)] -> (i -> x -> IO ()) -> IO ()
forEach pairs action = foldr (\(i, x) next -> action i x >> next) (return ()) pairs
{-# INLINE forEach #-}

-- Runs an action for each offset below a size.
countTo :: Int -> (Int -> IO ()) -> IO ()
countTo size action = go 0
  where go offset = if offset < size then action offset >> go (offset + 1) else return ()
{-# INLINE countTo #-}
