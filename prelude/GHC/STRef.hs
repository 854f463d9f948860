{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Mutable variables, with the constructor that GHC gives them.
module GHC.STRef (STRef (STRef), newSTRef, readSTRef, writeSTRef) where

import Data.STRef
import Naira.Internal.Primop.State (MutVar#)

foreign import prim "coerce" retype :: a -> b

-- | The unlifted variable.
pattern STRef :: MutVar# s a -> STRef s a
pattern STRef x <- (retype -> x) where STRef x = retype x
{-# COMPLETE STRef #-}
