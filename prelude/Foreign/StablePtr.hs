-- | References to Haskell values that C may hold.
module Foreign.StablePtr
  ( StablePtr, newStablePtr, deRefStablePtr, freeStablePtr, castStablePtrToPtr, castPtrToStablePtr
  ) where

import Naira.Internal.Ptr (Ptr (..))
import Naira.Internal.StablePtr

-- | The stable pointer as an address, which must not be read.
castStablePtrToPtr :: StablePtr a -> Ptr ()
castStablePtrToPtr (StablePtr number) = Ptr number

-- | The inverse of 'castStablePtrToPtr'.
castPtrToStablePtr :: Ptr () -> StablePtr a
castPtrToStablePtr (Ptr number) = StablePtr number
