-- | The address in a @ForeignPtr@, without the promise that its memory is alive.
module Foreign.ForeignPtr.Unsafe (unsafeForeignPtrToPtr) where

import Naira.Internal.ForeignPtr (unsafeForeignPtrToPtr)
