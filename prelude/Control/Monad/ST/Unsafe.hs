-- | Ways around the order and the privacy of a state thread.
module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Naira.Internal.ST
import Naira.Internal.Unsafe (interleave, runIO)

-- | Puts an action off until its result is demanded.
unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST (ST action) = ST (interleave runIO action)
unsafeDupableInterleaveST = unsafeInterleaveST

-- | Any action, in a state thread.
unsafeIOToST :: IO a -> ST s a
unsafeIOToST = ST

-- | A part of any state thread, in 'IO'.
unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO (ST action) = action
