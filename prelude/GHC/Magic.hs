{-# LANGUAGE MagicHash #-}

-- | Hints to the optimiser.
module GHC.Magic (inline, noinline, lazy, oneShot, runRW#) where

import Naira.Internal.Base (oneShot)
import Naira.Internal.Primop.State (runRW#)

-- | The identity. The optimiser decides for itself what to inline.
inline :: a -> a
inline a = a

-- | The identity, which hides from the optimiser what its argument is.
foreign import prim "opaque" noinline :: a -> a

-- | The identity, which hides from the optimiser that it needs its argument.
foreign import prim "opaque" lazy :: a -> a
