{-# LANGUAGE FunctionalDependencies #-}

-- | The old error transformer, with overloaded operations.
module Control.Monad.Error (module Exports) where

import Control.Monad as Exports
import Control.Monad.Cont.Class
import Control.Monad.Error.Class as Exports (Error (..), MonadError (..))
import Control.Monad.Fix as Exports
import Control.Monad.RWS.Class
import Control.Monad.Trans as Exports
import Control.Monad.Trans.Error as Exports (ErrorT (..), mapErrorT)
import qualified Control.Monad.Trans.Error as Error

instance (Error e, Monad m) => MonadError e (ErrorT e m) where
  throwError = Error.throwError
  catchError = Error.catchError

instance (Error e, MonadCont m) => MonadCont (ErrorT e m) where
  callCC = Error.liftCallCC callCC

instance (Error e, MonadReader r m) => MonadReader r (ErrorT e m) where
  ask = lift ask
  local = mapErrorT . local

instance (Error e, MonadState s m) => MonadState s (ErrorT e m) where
  state = lift . state

instance (Error e, MonadWriter w m) => MonadWriter w (ErrorT e m) where
  writer = lift . writer
  listen = Error.liftListen listen
  pass = Error.liftPass pass

instance (Error e, MonadRWS r w s m) => MonadRWS r w s (ErrorT e m)
