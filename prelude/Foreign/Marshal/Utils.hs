-- | Small helpers for passing values to C.
module Foreign.Marshal.Utils
  ( with, new, fromBool, toBool, maybeNew, maybeWith, maybePeek, withMany, copyBytes, moveBytes, fillBytes
  ) where

import Data.Word (Word8)
import Foreign.Marshal.Alloc (alloca, malloc)
import Foreign.Storable
import Naira.Internal.Address (machineAddress)
import Naira.Internal.Ptr

foreign import prim "memory_copy" copyMemory :: Int -> Int -> Int -> IO ()
foreign import prim "memory_fill" fillMemory :: Int -> Word8 -> Int -> IO ()

-- | Puts a value in memory for the time of an action.
with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with x use = alloca (\pointer -> poke pointer x >> use pointer)

-- | Puts a value in memory that must be freed.
new :: Storable a => a -> IO (Ptr a)
new x = malloc >>= \pointer -> pointer <$ poke pointer x

-- | 1 or 0.
fromBool :: Num a => Bool -> a
fromBool truth = if truth then 1 else 0

-- | Whether it is other than 0.
toBool :: (Eq a, Num a) => a -> Bool
toBool = (/= 0)

-- | Null for 'Nothing'.
maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeNew = maybe (return nullPtr)

-- | Passes null for 'Nothing'.
maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith = maybe ($ nullPtr)

-- | 'Nothing' for null.
maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek load pointer = if pointer == nullPtr then return Nothing else Just <$> load pointer

-- | Nests a function like 'with' over each element.
withMany :: (a -> (b -> res) -> res) -> [a] -> ([b] -> res) -> res
withMany withOne = foldr (\x rest use -> withOne x (\y -> rest (use . (y :)))) ($ [])

-- | Copies so many bytes to the first address from the second. The two areas must not overlap.
copyBytes :: Ptr a -> Ptr a -> Int -> IO ()
copyBytes = moveBytes

-- | The same, for areas that may overlap.
moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
moveBytes target source count = do
  to <- machineAddress target
  from <- machineAddress source
  copyMemory to from count

-- | Sets so many bytes to one value.
fillBytes :: Ptr a -> Word8 -> Int -> IO ()
fillBytes target byte count = machineAddress target >>= \to -> fillMemory to byte count
