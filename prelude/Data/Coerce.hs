-- | Conversions between types that have the same representation.
module Data.Coerce (Coercible, coerce) where

import Naira.Internal.Types (Coercible)

-- | Wraps and unwraps newtypes, anywhere in a type. It does nothing at run time.
foreign import prim "coerce" coerce :: Coercible a b => a -> b
