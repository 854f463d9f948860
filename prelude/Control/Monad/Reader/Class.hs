{-# LANGUAGE FunctionalDependencies #-}

-- | The class of monads that have an environment.
module Control.Monad.Reader.Class (MonadReader (..), asks) where

import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Cont as Cont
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

-- | Define 'local', and 'ask' or 'reader'.
class Monad m => MonadReader r m | m -> r where
  ask :: m r
  ask = reader id
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a
  reader f = ask >>= \r -> return (f r)
  {-# INLINE reader #-}

-- | A function of the environment.
asks :: MonadReader r m => (r -> a) -> m a
asks f = reader f
{-# INLINE asks #-}

instance MonadReader r ((->) r) where
  reader f = f
  local f m = m . f

instance MonadReader r m => MonadReader r (Cont.ContT q m) where
  ask = lift ask
  {-# INLINE ask #-}
  local = Cont.liftLocal ask local

instance MonadReader r m => MonadReader r (Except.ExceptT d m) where
  ask = lift ask
  {-# INLINE ask #-}
  local f = Except.mapExceptT (local f)
  {-# INLINE local #-}

instance MonadReader r m => MonadReader r (Identity.IdentityT m) where
  ask = lift ask
  {-# INLINE ask #-}
  local f = Identity.mapIdentityT (local f)
  {-# INLINE local #-}

instance MonadReader r m => MonadReader r (Maybe.MaybeT m) where
  ask = lift ask
  {-# INLINE ask #-}
  local f = Maybe.mapMaybeT (local f)
  {-# INLINE local #-}

instance (Monoid v, Monad m) => MonadReader r (LazyRWS.RWST r v t m) where
  ask = LazyRWS.ask
  {-# INLINE ask #-}
  local = LazyRWS.local
  {-# INLINE local #-}

instance (Monoid v, Monad m) => MonadReader r (StrictRWS.RWST r v t m) where
  ask = StrictRWS.ask
  {-# INLINE ask #-}
  local = StrictRWS.local
  {-# INLINE local #-}

instance Monad m => MonadReader r (Reader.ReaderT r m) where
  ask = Reader.ask
  {-# INLINE ask #-}
  local = Reader.local
  {-# INLINE local #-}

instance MonadReader r m => MonadReader r (LazyState.StateT t m) where
  ask = lift ask
  {-# INLINE ask #-}
  local f = LazyState.mapStateT (local f)
  {-# INLINE local #-}

instance MonadReader r m => MonadReader r (StrictState.StateT t m) where
  ask = lift ask
  {-# INLINE ask #-}
  local f = StrictState.mapStateT (local f)
  {-# INLINE local #-}

instance (Monoid v, MonadReader r m) => MonadReader r (LazyWriter.WriterT v m) where
  ask = lift ask
  {-# INLINE ask #-}
  local f = LazyWriter.mapWriterT (local f)
  {-# INLINE local #-}

instance (Monoid v, MonadReader r m) => MonadReader r (StrictWriter.WriterT v m) where
  ask = lift ask
  {-# INLINE ask #-}
  local f = StrictWriter.mapWriterT (local f)
  {-# INLINE local #-}
