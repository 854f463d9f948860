{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Addresses, with the constructors that GHC gives them.
module GHC.Ptr
  ( Ptr (Ptr), FunPtr (FunPtr), nullPtr, castPtr, plusPtr, alignPtr, minusPtr, nullFunPtr, castFunPtr, castFunPtrToPtr
  , castPtrToFunPtr
  ) where

import Foreign.Ptr
import Naira.Internal.Unboxed

foreign import prim "coerce" retype :: a -> b

-- | The unboxed address.
pattern Ptr :: Addr# -> Ptr a
pattern Ptr x <- (retype -> x) where Ptr x = retype x
{-# COMPLETE Ptr #-}

-- | The unboxed address.
pattern FunPtr :: Addr# -> FunPtr a
pattern FunPtr x <- (retype -> x) where FunPtr x = retype x
{-# COMPLETE FunPtr #-}
