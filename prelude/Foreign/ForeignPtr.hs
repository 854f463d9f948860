-- | Addresses of memory that is freed when nothing refers to it any more.
module Foreign.ForeignPtr
  ( ForeignPtr, FinalizerPtr, FinalizerEnvPtr, newForeignPtr, newForeignPtr_, newForeignPtrEnv
  , addForeignPtrFinalizer, addForeignPtrFinalizerEnv, withForeignPtr, finalizeForeignPtr, touchForeignPtr
  , castForeignPtr, plusForeignPtr, mallocForeignPtr, mallocForeignPtrBytes, mallocForeignPtrArray
  , mallocForeignPtrArray0
  ) where

import Foreign.Storable (Storable (..))
import Naira.Internal.ForeignPtr
import Naira.Internal.Ptr (Ptr)

-- | For memory that a C function frees.
newForeignPtr :: FinalizerPtr a -> Ptr a -> IO (ForeignPtr a)
newForeignPtr finalizer pointer = newForeignPtr_ pointer >>= \owned -> owned <$ addForeignPtrFinalizer finalizer owned

-- | The same, where the function takes another argument.
newForeignPtrEnv :: FinalizerEnvPtr env a -> Ptr env -> Ptr a -> IO (ForeignPtr a)
newForeignPtrEnv finalizer environment pointer =
  newForeignPtr_ pointer >>= \owned -> owned <$ addForeignPtrFinalizerEnv finalizer environment owned

-- | Room for so many elements, which the collector frees.
mallocForeignPtrArray :: forall a. Storable a => Int -> IO (ForeignPtr a)
mallocForeignPtrArray count =
  mallocForeignPtrBytes (if size > 0 && count > maxBound `quot` size then -1 else count * size)
  where
    size = sizeOf (undefined :: a)

-- | The same, with room for a marker.
mallocForeignPtrArray0 :: Storable a => Int -> IO (ForeignPtr a)
mallocForeignPtrArray0 count = mallocForeignPtrArray (count + 1)
