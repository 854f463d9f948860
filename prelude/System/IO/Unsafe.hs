-- | Actions that run when their result is demanded, on the PE that does all input and output.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Naira.Internal.IORef (fixIO)
import Naira.Internal.Unsafe

-- | 'unsafePerformIO'.
unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = unsafePerformIO

-- | 'fixIO'.
unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = fixIO
