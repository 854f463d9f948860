{-# LANGUAGE PatternSynonyms #-}

-- | Addresses of memory that the collector frees, with the constructor that GHC gives them.
module GHC.ForeignPtr
  ( ForeignPtr (ForeignPtr), ForeignPtrContents (PlainForeignPtr, FinalPtr, MallocPtr, PlainPtr)
  , Finalizers (NoFinalizers), FinalizerPtr, FinalizerEnvPtr, newForeignPtr_, newConcForeignPtr, mallocForeignPtr
  , mallocForeignPtrBytes, mallocForeignPtrAlignedBytes, mallocPlainForeignPtr, mallocPlainForeignPtrBytes
  , mallocPlainForeignPtrAlignedBytes, addForeignPtrFinalizer, addForeignPtrFinalizerEnv, addForeignPtrConcFinalizer
  , finalizeForeignPtr, withForeignPtr, unsafeWithForeignPtr, touchForeignPtr, unsafeForeignPtrToPtr, castForeignPtr
  , plusForeignPtr
  ) where

import Naira.Internal.ForeignPtr hiding (ForeignPtr, MallocPtr, PlainPtr)
import Naira.Internal.ForeignPtr (ForeignPtr)
import Naira.Internal.Primop.ForeignPtr
