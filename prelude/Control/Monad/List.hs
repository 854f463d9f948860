{-# LANGUAGE FunctionalDependencies #-}

-- | The list transformer, with overloaded operations.
module Control.Monad.List (module Exports) where

import Control.Monad as Exports
import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans as Exports
import Control.Monad.Trans.List as Exports (ListT (..), mapListT)
import qualified Control.Monad.Trans.List as List

instance MonadError e m => MonadError e (ListT m) where
  throwError = lift . throwError
  catchError = List.liftCatch catchError

instance MonadCont m => MonadCont (ListT m) where
  callCC = List.liftCallCC callCC

instance MonadReader r m => MonadReader r (ListT m) where
  ask = lift ask
  local = mapListT . local

instance MonadState s m => MonadState s (ListT m) where
  state = lift . state
