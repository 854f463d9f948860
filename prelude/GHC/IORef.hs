{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | Mutable variables, with the constructor that GHC gives them.
module GHC.IORef (IORef (IORef), newIORef, readIORef, writeIORef, atomicModifyIORef') where

import Control.Monad.ST (RealWorld)
import Data.IORef
import Data.STRef (STRef)

foreign import prim "coerce" retype :: a -> b

-- | The same variable, in the thread of 'IO'.
pattern IORef :: STRef RealWorld a -> IORef a
pattern IORef x <- (retype -> x) where IORef x = retype x
{-# COMPLETE IORef #-}
