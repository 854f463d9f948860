{-# LANGUAGE NoImplicitPrelude #-}

-- | Actions that run when their result is demanded.
module Naira.Internal.Unsafe
  (runIO, anchor, touch, interleave, unsafePerformIO, unsafeInterleaveIO, Home, newHome, runAt) where

import Naira.Internal.Monad
import Naira.Internal.Types

-- | Runs an action on whichever PE demands its result.
foreign import prim "run_io" runIO :: IO a -> a

foreign import prim "on_main_pe" onMainPE :: a -> a

-- | Gives back its argument, as a value that the optimiser cannot tell from any other.
foreign import prim "anchor" anchor :: a -> IO a

-- | Keeps an object alive up to this point among the actions, so that its finalisers run no sooner.
touch :: a -> IO ()
touch object = anchor object >> return ()
{-# INLINE touch #-}

-- | The PE on which a state thread keeps its mutable objects.
data Home

-- | The PE on which this action runs.
foreign import prim "new_home" newHome :: IO Home

foreign import prim "at_home" atHome :: Home -> a -> a

-- | Runs an action when its result is demanded, on the given PE.
runAt :: Home -> IO a -> a
runAt home action = atHome home (runIO action)
{-# NOINLINE runAt #-}

-- | Runs an action when its result is demanded, on the PE that does all input and output.
unsafePerformIO :: IO a -> a
unsafePerformIO action = onMainPE (runIO action)
{-# NOINLINE unsafePerformIO #-}

-- | Puts an action off until its result is demanded, and then runs it with the given function. The anchor keeps
-- the optimiser from sharing one result among several runs.
interleave :: (IO a -> a) -> IO a -> IO a
interleave run action = anchor action >>= \anchored -> return (run anchored)
{-# INLINE interleave #-}

-- | Puts an action off until its result is demanded.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO = interleave unsafePerformIO
