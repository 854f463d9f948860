-- | Mutable variables in 'IO'.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef, mkWeakIORef
  ) where

import Naira.Internal.IORef
import Naira.Internal.Weak (Weak, mkWeak)

-- | Applies a function to the variable, lazily.
modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \old -> writeIORef ref (f old)

-- | Applies a function to the variable, and evaluates the result.
modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' ref f = readIORef ref >>= \old -> writeIORef ref $! f old

-- | Stores the first part of the function's result, and returns the second.
atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = do
  -- Nothing is evaluated between the read and the write, so no other task runs there.
  outcome <- f <$> readIORef ref
  writeIORef ref (fst outcome)
  case outcome of (_, result) -> return result

-- | 'atomicModifyIORef', evaluating both parts.
atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' ref f = atomicModifyIORef ref (\old -> case f old of both@(!_, _) -> both) >>= (return $!)

-- | 'writeIORef'.
atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef

-- | A weak pointer to the variable, with a finaliser that runs once the variable is unreachable.
mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
mkWeakIORef !ref finaliser = mkWeak ref ref (Just finaliser)
