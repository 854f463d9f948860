-- | Arrays in memory. A function whose name ends in 0 is for an array that ends in a marker.
module Foreign.Marshal.Array
  ( mallocArray, mallocArray0, allocaArray, allocaArray0, reallocArray, reallocArray0, callocArray, callocArray0
  , peekArray, peekArray0, pokeArray, pokeArray0, newArray, newArray0, withArray, withArray0, withArrayLen
  , withArrayLen0, copyArray, moveArray, lengthArray0, advancePtr
  ) where

import Foreign.Marshal.Alloc
import Foreign.Marshal.Utils (copyBytes, moveBytes)
import Foreign.Storable
import Naira.Internal.Ptr

-- The bytes of so many elements. A product that overflows is -1, which no allocation accepts.
roomFor :: forall a. Storable a => Ptr a -> Int -> Int
roomFor _ count = if size > 0 && count > maxBound `quot` size then -1 else count * size
  where
    size = sizeOf (undefined :: a)

-- | Room for so many elements, which must be freed.
mallocArray :: forall a. Storable a => Int -> IO (Ptr a)
mallocArray = mallocBytes . roomFor (nullPtr :: Ptr a)

-- | The same, with room for a marker.
mallocArray0 :: Storable a => Int -> IO (Ptr a)
mallocArray0 count = mallocArray (count + 1)

-- | 'mallocArray', filled with zeros.
callocArray :: forall a. Storable a => Int -> IO (Ptr a)
callocArray = callocBytes . roomFor (nullPtr :: Ptr a)

-- | The same, with room for a marker.
callocArray0 :: Storable a => Int -> IO (Ptr a)
callocArray0 count = callocArray (count + 1)

-- | Room for so many elements, for the time of an action.
allocaArray :: forall a b. Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray count = allocaBytesAligned (roomFor (nullPtr :: Ptr a) count) (alignment (undefined :: a))

-- | The same, with room for a marker.
allocaArray0 :: Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray0 count = allocaArray (count + 1)

-- | Resizes an array, which may move.
reallocArray :: Storable a => Ptr a -> Int -> IO (Ptr a)
reallocArray array = reallocBytes array . roomFor array

-- | The same, with room for a marker.
reallocArray0 :: Storable a => Ptr a -> Int -> IO (Ptr a)
reallocArray0 array count = reallocArray array (count + 1)

-- | The first so many elements.
peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray count array = gather (count - 1) []
  where
    gather index later
      | index < 0 = return later
      | otherwise = peekElemOff array index >>= \x -> gather (index - 1) (x : later)

-- | The elements before the marker.
peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
peekArray0 marker array = lengthArray0 marker array >>= \count -> peekArray count array

-- | Writes the elements one after another.
pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray array elements = () <$ pokeCounting array elements

-- | The same, and then the marker.
pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()
pokeArray0 marker array elements = pokeCounting array elements >>= \count -> pokeElemOff array count marker

pokeCounting :: Storable a => Ptr a -> [a] -> IO Int
pokeCounting array = go 0
  where
    go !index [] = return index
    go index (x : rest) = pokeElemOff array index x >> go (index + 1) rest

-- | The elements, in memory that must be freed.
newArray :: Storable a => [a] -> IO (Ptr a)
newArray elements = mallocArray (length elements) >>= \array -> array <$ pokeArray array elements

-- | The same, and then the marker.
newArray0 :: Storable a => a -> [a] -> IO (Ptr a)
newArray0 marker elements = mallocArray0 (length elements) >>= \array -> array <$ pokeArray0 marker array elements

-- | The elements, in memory for the time of an action.
withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray elements = withArrayLen elements . const

-- | The same, and then the marker.
withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArray0 marker elements = withArrayLen0 marker elements . const

-- | 'withArray', where the action also gets their number.
withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen elements use = allocaArray count (\array -> pokeArray array elements >> use count array)
  where
    count = length elements

-- | The same, and then the marker, which is not counted.
withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 marker elements use = allocaArray0 count (\array -> pokeArray0 marker array elements >> use count array)
  where
    count = length elements

-- | Copies so many elements to the first array from the second. They must not overlap.
copyArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
copyArray target source count = copyBytes target source (advancePtr source count `minusPtr` source)

-- | The same, for arrays that may overlap.
moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
moveArray target source count = moveBytes target source (advancePtr source count `minusPtr` source)

-- | The number of elements before the marker.
lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int
lengthArray0 marker array = go 0
  where
    go !index = peekElemOff array index >>= \x -> if x == marker then return index else go (index + 1)

-- | The address so many elements further on.
advancePtr :: forall a. Storable a => Ptr a -> Int -> Ptr a
advancePtr array count = array `plusPtr` (count * sizeOf (undefined :: a))
{-# INLINE advancePtr #-}
