-- | Ways around the order and the privacy of a state thread.
module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Naira.Internal.ST
import Naira.Internal.Throw (evaluate)
import Naira.Internal.Unsafe (interleave, newHome, runAt, unsafeInterleaveIO)

-- | Puts an action off until its result is demanded. It then runs on the PE that has the thread's state.
unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST (ST action) = ST (newHome >>= \home -> interleave (runAt home) action)
unsafeDupableInterleaveST = unsafeInterleaveST

-- | Any action, in a state thread. It runs on the PE that does all input and output.
unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = ST $ do
  Just result <- unsafeInterleaveIO (Just <$> action) >>= evaluate
  return result

-- | A part of any state thread, in 'IO'.
unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO (ST action) = action
