-- | Changing a type with no check.
module Unsafe.Coerce (unsafeCoerce) where

-- | The same value at another type, which must have the same representation.
foreign import prim "opaque" unsafeCoerce :: a -> b
