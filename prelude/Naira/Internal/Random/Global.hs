-- | The variable behind the global generator.
module Naira.Internal.Random.Global (theGenerator) where

import Data.IORef (IORef, newIORef)
import Naira.Internal.Random.Generator (StdGen, initStdGen)
import Naira.Internal.Unsafe (unsafePerformIO)

-- | It starts from the clock.
theGenerator :: IORef StdGen
theGenerator = unsafePerformIO (initStdGen >>= newIORef)
{-# NOINLINE theGenerator #-}
