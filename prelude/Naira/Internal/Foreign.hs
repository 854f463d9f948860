-- | What the compiler's translation of a foreign import calls.
module Naira.Internal.Foreign (newCallback, runCallback, freeHaskellFunPtr) where

import Control.Monad (when)
import Naira.Internal.Address
import Naira.Internal.StablePtr
import Naira.Internal.TopHandler (runMain)

-- | A call from C, whose arguments are taken one at a time.
newtype Incoming = Incoming Int

type Callback = Incoming -> IO ()

foreign import prim "callback_new" newStub :: StablePtr Callback -> IO Int
foreign import prim "callback_free" freeStub :: Int -> IO (StablePtr Callback)

-- | The address of a new C function.
newCallback :: Callback -> IO (Ptr a)
newCallback callback = newStablePtr callback >>= newStub >>= fromMachine

-- | Answers a call from C. An exception cannot pass through C, and so ends the program.
runCallback :: StablePtr Callback -> Incoming -> IO ()
runCallback stable incoming = runMain (deRefStablePtr stable >>= \callback -> callback incoming)
{-# NOINLINE runCallback #-}

-- | Frees a function that a @wrapper@ import has made.
freeHaskellFunPtr :: FunPtr a -> IO ()
freeHaskellFunPtr (FunPtr pointer) = do
  stable <- machineAddress pointer >>= freeStub
  when (stable /= StablePtr 0) (freeStablePtr stable)
