-- | Weak pointers and finalisers.
module Naira.Internal.Weak (Weak, mkWeak, deRefWeak, finalize, touch) where

import Naira.Internal.Unsafe (touch)

-- | A value that stays available only while its key is reachable by other means. It is a number in the runtime's table.
newtype Weak v = Weak Int

foreign import prim "weak_new" new :: k -> v -> finaliser -> IO (Weak v)
foreign import prim "weak_kill" kill :: Weak v -> IO (Maybe (IO ()))

-- | A weak pointer from a key to a value. Neither the value nor the finaliser keeps the key alive. The finaliser runs
-- in a task of its own soon after the collection that finds the key dead, and not at the end of the program.
mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeak key value Nothing = new key value ()
mkWeak key value (Just finaliser) = new key value finaliser

-- | The value, unless the pointer is dead.
foreign import prim "weak_read" deRefWeak :: Weak v -> IO (Maybe v)

-- | Makes the pointer dead, and runs its finaliser now unless that has been done.
finalize :: Weak v -> IO ()
finalize weak = kill weak >>= maybe (return ()) id
