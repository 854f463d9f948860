{-# LANGUAGE FunctionalDependencies #-}

-- | The class of monads that collect output.
module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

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

-- | Define 'listen', 'pass', and 'tell' or 'writer'.
class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  writer ~(x, output) = tell output >> return x
  tell :: w -> m ()
  tell output = writer ((), output)
  {-# INLINE tell #-}
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a

-- | Adds a function of an action's output to its result.
listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f m = listen m >>= \ ~(x, output) -> return (x, f output)

-- | Changes an action's output.
censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor edit m = pass (m >>= \x -> return (x, edit))

instance Monoid w => MonadWriter w ((,) w) where
  tell output = (output, ())
  listen ~(output, x) = (output, (x, output))
  pass ~(output, (x, edit)) = (edit output, x)

instance MonadWriter w m => MonadWriter w (Except.ExceptT d m) where
  writer result = lift (writer result)
  {-# INLINE writer #-}
  listen = Except.liftListen listen
  pass = Except.liftPass pass

instance MonadWriter w m => MonadWriter w (Identity.IdentityT m) where
  writer result = lift (writer result)
  {-# INLINE writer #-}
  listen = Identity.mapIdentityT listen
  pass = Identity.mapIdentityT pass

instance MonadWriter w m => MonadWriter w (Maybe.MaybeT m) where
  writer result = lift (writer result)
  {-# INLINE writer #-}
  listen = Maybe.liftListen listen
  pass = Maybe.liftPass pass

instance (Monoid w, Monad m) => MonadWriter w (LazyRWS.RWST q w t m) where
  writer = LazyRWS.writer
  {-# INLINE writer #-}
  listen = LazyRWS.listen
  pass = LazyRWS.pass

instance (Monoid w, Monad m) => MonadWriter w (StrictRWS.RWST q w t m) where
  writer = StrictRWS.writer
  {-# INLINE writer #-}
  listen = StrictRWS.listen
  pass = StrictRWS.pass

instance MonadWriter w m => MonadWriter w (Reader.ReaderT q m) where
  writer result = lift (writer result)
  {-# INLINE writer #-}
  listen = Reader.mapReaderT listen
  pass = Reader.mapReaderT pass

instance MonadWriter w m => MonadWriter w (LazyState.StateT t m) where
  writer result = lift (writer result)
  {-# INLINE writer #-}
  listen = LazyState.liftListen listen
  pass = LazyState.liftPass pass

instance MonadWriter w m => MonadWriter w (StrictState.StateT t m) where
  writer result = lift (writer result)
  {-# INLINE writer #-}
  listen = StrictState.liftListen listen
  pass = StrictState.liftPass pass

instance (Monoid w, Monad m) => MonadWriter w (LazyWriter.WriterT w m) where
  writer = LazyWriter.writer
  {-# INLINE writer #-}
  listen = LazyWriter.listen
  pass = LazyWriter.pass

instance (Monoid w, Monad m) => MonadWriter w (StrictWriter.WriterT w m) where
  writer = StrictWriter.writer
  {-# INLINE writer #-}
  listen = StrictWriter.listen
  pass = StrictWriter.pass
