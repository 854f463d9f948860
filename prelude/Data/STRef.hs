{-# LANGUAGE RoleAnnotations #-}

-- | Mutable variables in a state thread.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Data.IORef
import Naira.Internal.ST (ST (..))

-- | A variable of the thread @s@.
newtype STRef s a = STRef (IORef a)
  deriving (Eq)

type role STRef nominal representational

-- | A new variable with this value.
newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (newIORef x >>= \ref -> return (STRef ref))

-- | The variable's value.
readSTRef :: STRef s a -> ST s a
readSTRef (STRef ref) = ST (readIORef ref)

-- | Replaces the variable's value.
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef ref) x = ST (writeIORef ref x)

-- | Applies a function to the variable, lazily.
modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef (STRef ref) f = ST (modifyIORef ref f)

-- | Applies a function to the variable, and evaluates the result.
modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef' (STRef ref) f = ST (modifyIORef' ref f)
