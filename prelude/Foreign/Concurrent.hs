-- | Finalisers that are Haskell actions. They do not run when the program ends.
module Foreign.Concurrent (newForeignPtr, addForeignPtrFinalizer) where

import Naira.Internal.ForeignPtr (ForeignPtr, addForeignPtrConcFinalizer, newConcForeignPtr)
import Naira.Internal.Ptr (Ptr)

-- | For memory that an action frees.
newForeignPtr :: Ptr a -> IO () -> IO (ForeignPtr a)
newForeignPtr = newConcForeignPtr

-- | Adds an action, which runs before those that were added earlier.
addForeignPtrFinalizer :: ForeignPtr a -> IO () -> IO ()
addForeignPtrFinalizer = addForeignPtrConcFinalizer
