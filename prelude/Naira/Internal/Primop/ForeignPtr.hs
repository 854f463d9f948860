{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | The constructors of "Naira.Internal.ForeignPtr", with the unlifted fields that GHC gives them.
module Naira.Internal.Primop.ForeignPtr (pattern ForeignPtr, pattern MallocPtr, pattern PlainPtr) where

import Control.Monad.ST (RealWorld)
import Data.IORef (IORef)
import Naira.Internal.ForeignPtr (Finalizers, ForeignPtr, ForeignPtrContents)
import qualified Naira.Internal.ForeignPtr as Boxed
import Naira.Internal.Primop.ByteArray (MutableByteArray#)
import Naira.Internal.Unboxed

foreign import prim "coerce" retype :: a -> b

-- | The address, and what keeps its memory alive.
pattern ForeignPtr :: Addr# -> ForeignPtrContents -> ForeignPtr a
pattern ForeignPtr address contents <- Boxed.ForeignPtr (retype -> address) contents
  where ForeignPtr address contents = Boxed.ForeignPtr (retype address) contents
{-# COMPLETE ForeignPtr #-}

-- | A pinned array, and its finalisers.
pattern MallocPtr :: MutableByteArray# RealWorld -> IORef Finalizers -> ForeignPtrContents
pattern MallocPtr array finalizers <- Boxed.MallocPtr (retype -> array) finalizers
  where MallocPtr array finalizers = Boxed.MallocPtr (retype array) finalizers

-- | A pinned array that can have no finalisers.
pattern PlainPtr :: MutableByteArray# RealWorld -> ForeignPtrContents
pattern PlainPtr array <- Boxed.PlainPtr (retype -> array) where PlainPtr array = Boxed.PlainPtr (retype array)
