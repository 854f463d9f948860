-- | Pointers that do not keep their keys alive, and actions that run when a key dies. The optimiser may copy or take
-- apart an immutable value, so a reliable key is a mutable object: see 'Data.IORef.mkWeakIORef'.
module System.Mem.Weak (Weak, mkWeak, deRefWeak, finalize, mkWeakPtr, addFinalizer, mkWeakPair) where

import Naira.Internal.Weak

-- | A weak pointer whose value is its key.
mkWeakPtr :: k -> Maybe (IO ()) -> IO (Weak k)
mkWeakPtr key = mkWeak key key

-- | Has an action run once the key is unreachable.
addFinalizer :: key -> IO () -> IO ()
addFinalizer key finaliser = () <$ mkWeakPtr key (Just finaliser)

-- | A weak pointer whose value is the key and another.
mkWeakPair :: k -> v -> Maybe (IO ()) -> IO (Weak (k, v))
mkWeakPair key value = mkWeak key (key, value)
