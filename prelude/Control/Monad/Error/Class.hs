{-# LANGUAGE FunctionalDependencies #-}

-- | The class of monads that can stop with an error, and handle it.
module Control.Monad.Error.Class (MonadError (..), liftEither, Error (..)) where

import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Except as Except
import qualified Control.Monad.Trans.Identity as Identity
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter
import Naira.Internal.ErrorClass (Error (..))
import System.IO.Error (catchIOError)

-- | The monad decides the type of its errors.
class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

-- | An action from its outcome.
liftEither :: MonadError e m => Either e a -> m a
liftEither = either throwError return

instance MonadError IOError IO where
  throwError = ioError
  catchError = catchIOError

instance MonadError () Maybe where
  throwError () = Nothing
  catchError m handler = maybe (handler ()) Just m

instance MonadError e (Either e) where
  throwError = Left
  catchError m handler = either handler Right m

instance Monad m => MonadError e (Except.ExceptT e m) where
  throwError = Except.throwE
  {-# INLINE throwError #-}
  catchError = Except.catchE
  {-# INLINE catchError #-}

instance MonadError e m => MonadError e (Identity.IdentityT m) where
  throwError e = lift (throwError e)
  {-# INLINE throwError #-}
  catchError = Identity.liftCatch catchError

instance MonadError e m => MonadError e (Maybe.MaybeT m) where
  throwError e = lift (throwError e)
  {-# INLINE throwError #-}
  catchError = Maybe.liftCatch catchError

instance (Monoid v, MonadError e m) => MonadError e (LazyRWS.RWST q v t m) where
  throwError e = lift (throwError e)
  {-# INLINE throwError #-}
  catchError = LazyRWS.liftCatch catchError

instance (Monoid v, MonadError e m) => MonadError e (StrictRWS.RWST q v t m) where
  throwError e = lift (throwError e)
  {-# INLINE throwError #-}
  catchError = StrictRWS.liftCatch catchError

instance MonadError e m => MonadError e (Reader.ReaderT q m) where
  throwError e = lift (throwError e)
  {-# INLINE throwError #-}
  catchError = Reader.liftCatch catchError

instance MonadError e m => MonadError e (LazyState.StateT t m) where
  throwError e = lift (throwError e)
  {-# INLINE throwError #-}
  catchError = LazyState.liftCatch catchError

instance MonadError e m => MonadError e (StrictState.StateT t m) where
  throwError e = lift (throwError e)
  {-# INLINE throwError #-}
  catchError = StrictState.liftCatch catchError

instance (Monoid v, MonadError e m) => MonadError e (LazyWriter.WriterT v m) where
  throwError e = lift (throwError e)
  {-# INLINE throwError #-}
  catchError = LazyWriter.liftCatch catchError

instance (Monoid v, MonadError e m) => MonadError e (StrictWriter.WriterT v m) where
  throwError e = lift (throwError e)
  {-# INLINE throwError #-}
  catchError = StrictWriter.liftCatch catchError
