-- | Numbers that stand for Haskell values in C. They index one table, which is on the first PE.
module Naira.Internal.StablePtr (StablePtr (..), newStablePtr, deRefStablePtr, freeStablePtr) where

import Naira.Internal.IORef
import Naira.Internal.Throw (evaluate)
import Naira.Internal.Unsafe (unsafeInterleaveIO, unsafePerformIO)

-- | Keeps a value alive, and names it by a number that never changes. It is never 0.
newtype StablePtr a = StablePtr Int
  deriving (Eq)

data Slots
data Anything

-- The slots, how many there are, and the numbers of the unused ones.
data Table = Table !Slots !Int [Int]

data Slot = Unused | Holds Anything

foreign import prim "array_new" newSlots :: Int -> Slot -> IO Slots
foreign import prim "array_read" readSlot :: Slots -> Int -> IO Slot
foreign import prim "array_write" writeSlot :: Slots -> Int -> Slot -> IO ()
foreign import prim "array_copy_range" copySlots :: Slots -> Int -> Slots -> Int -> Int -> IO ()
foreign import prim "opaque" reinterpret :: a -> b

table :: IORef Table
table = unsafePerformIO (newSlots 1 Unused >>= \slots -> newIORef (Table slots 1 []))
{-# NOINLINE table #-}

-- The action's result must be safe to evaluate.
withTable :: (Table -> IO a) -> IO a
withTable action = unsafeInterleaveIO (readIORef table >>= action) >>= evaluate

-- | A new stable pointer, which lasts until it is freed.
newStablePtr :: a -> IO (StablePtr a)
newStablePtr x = withTable claim
  where
    claim (Table slots size (number : unused)) = do
      writeIORef table (Table slots size unused)
      StablePtr number <$ writeSlot slots number (Holds (reinterpret x))
    claim (Table slots size []) = do
      larger <- newSlots (2 * size) Unused
      Table _ current _ <- readIORef table
      -- Another task may have run meanwhile.
      if current /= size then readIORef table >>= claim else do
        Table _ _ freed <- readIORef table
        copySlots slots 0 larger 0 size
        claim (Table larger (2 * size) (size : [size + 1 .. 2 * size - 1] ++ freed))

-- | The value.
deRefStablePtr :: StablePtr a -> IO a
deRefStablePtr (StablePtr number) = withTable (slotAt number) >>= \slot -> case slot of
  Holds x -> return (reinterpret x)
  Unused -> errorWithoutStackTrace "deRefStablePtr: the stable pointer has been freed, or was never made"

-- | Lets the value go, and the number be used again.
freeStablePtr :: StablePtr a -> IO ()
freeStablePtr (StablePtr number) = withTable $ \now@(Table slots size unused) -> slotAt number now >>= \slot ->
  case slot of
    Holds _ -> writeSlot slots number Unused >> writeIORef table (Table slots size (number : unused))
    Unused -> return ()

slotAt :: Int -> Table -> IO Slot
slotAt number (Table slots size _) = if number > 0 && number < size then readSlot slots number else return Unused
