-- | Mutable variables, and the knot that 'fixIO' ties with one.
module Naira.Internal.IORef (IORef, newIORef, readIORef, writeIORef, fixIO) where

import Naira.Internal.Throw (throwIO)
import Naira.Internal.TopHandler (NonTermination (..))
import Naira.Internal.Unsafe (interleave, runIO)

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
  cell <- newIORef Nothing
  promised <- interleave runIO (readIORef cell >>= maybe (throwIO NonTermination) return)
  result <- action promised
  result <$ writeIORef cell (Just result)
