-- | Mutable variables, and actions that use their own result.
module Naira.Internal.IORef (IORef, newIORef, readIORef, writeIORef, fixIO) where

import Naira.Internal.Throw (evaluate)
import Naira.Internal.Unsafe (anchor, runIO)

-- | A mutable variable.
data IORef a

foreign import prim "same_object" sameRef :: IORef a -> IORef a -> Bool

instance Eq (IORef a) where
  (==) = sameRef

-- | A new variable with this value.
foreign import prim "ref_new" newIORef :: a -> IO (IORef a)

-- | The variable's value.
foreign import prim "ref_read" readIORef :: IORef a -> IO a

-- | Replaces the variable's value.
foreign import prim "ref_write" writeIORef :: IORef a -> a -> IO ()

-- | Runs an action that is given its own result, which it must not demand.
fixIO :: (a -> IO a) -> IO a
fixIO action = do
  anchored <- anchor action
  -- The action runs as the evaluation of a suspension. So a process that demands the result too soon just waits, on
  -- any PE, and the action itself gets @<<loop>>@.
  let knot = runIO (Knot <$> anchored (case knot of Knot result -> result))
  Knot result <- evaluate knot
  return result

-- A result, which evaluating this leaves as it is.
data Knot a = Knot a
