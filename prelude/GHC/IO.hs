{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples #-}

-- | Actions as functions of the state, and exceptions in them.
module GHC.IO
  ( IO (IO), unIO, failIO, liftIO, mplusIO, stToIO, ioToST, unsafeIOToST, unsafeSTToIO, FilePath, unsafePerformIO
  , unsafeInterleaveIO, unsafeDupablePerformIO, unsafeDupableInterleaveIO, noDuplicate, catch, catchException
  , catchAny, throwIO, mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, onException, bracket, finally, evaluate
  ) where

import Control.Exception
import Control.Monad (mplus)
import Control.Monad.ST (RealWorld, ST, stToIO)
import Control.Monad.ST.Unsafe (unsafeIOToST, unsafeSTToIO)
import GHC.ST (STret, liftST)
import GHC.Types (pattern IO)
import Naira.Internal.Unboxed
import System.IO.Unsafe

-- | An action as a function of the state.
unIO :: IO a -> State# RealWorld -> (# State# RealWorld, a #)
unIO (IO step) = step
{-# INLINE unIO #-}

-- | 'fail'.
failIO :: String -> IO a
failIO = fail

-- | Runs an action from a state.
liftIO :: IO a -> State# RealWorld -> STret RealWorld a
liftIO = liftST . ioToST

-- | Runs the second action if the first throws an 'IOError'.
mplusIO :: IO a -> IO a -> IO a
mplusIO = mplus

-- | An action in the thread of 'IO'.
ioToST :: IO a -> ST RealWorld a
ioToST = unsafeIOToST

-- | 'unsafeInterleaveIO'.
unsafeDupableInterleaveIO :: IO a -> IO a
unsafeDupableInterleaveIO = unsafeInterleaveIO

-- | Does nothing, since no suspension is ever evaluated twice.
noDuplicate :: IO ()
noDuplicate = return ()

-- | 'catch', but it evaluates the action first.
catchException :: Exception e => IO a -> (e -> IO a) -> IO a
catchException !action = catch action

-- | Catches any exception.
catchAny :: IO a -> (forall e. Exception e => e -> IO a) -> IO a
catchAny !action handler = action `catch` \(SomeException e) -> handler e
