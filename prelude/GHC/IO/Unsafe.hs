-- | Actions that run when their result is demanded.
module GHC.IO.Unsafe
  ( unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeDupableInterleaveIO, noDuplicate
  ) where

import System.IO.Unsafe

-- | 'unsafeInterleaveIO'.
unsafeDupableInterleaveIO :: IO a -> IO a
unsafeDupableInterleaveIO = unsafeInterleaveIO

-- | Does nothing, since no suspension with effects is evaluated twice.
noDuplicate :: IO ()
noDuplicate = return ()
