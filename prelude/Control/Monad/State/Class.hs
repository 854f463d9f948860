{-# LANGUAGE FunctionalDependencies #-}

-- | The class of monads that have a state.
module Control.Monad.State.Class (MonadState (..), gets, modify, modify') where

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

-- | Define 'state', or both 'get' and 'put'.
class Monad m => MonadState s m | m -> s where
  get :: m s
  get = state (\s -> (s, s))
  {-# INLINE get #-}
  put :: s -> m ()
  put s = state (\_ -> ((), s))
  {-# INLINE put #-}
  state :: (s -> (a, s)) -> m a
  state step = get >>= \s -> let (x, next) = step s in put next >> return x
  {-# INLINE state #-}

-- | A function of the state.
gets :: MonadState s m => (s -> a) -> m a
gets f = get >>= \s -> return (f s)
{-# INLINE gets #-}

-- | Changes the state. The primed form evaluates the new one.
modify, modify' :: MonadState s m => (s -> s) -> m ()
modify f = state (\s -> ((), f s))
{-# INLINE modify #-}
modify' f = get >>= \s -> put $! f s
{-# INLINE modify' #-}

instance MonadState s m => MonadState s (Cont.ContT q m) where
  get = lift get
  {-# INLINE get #-}
  put s = lift (put s)
  {-# INLINE put #-}
  state step = lift (state step)
  {-# INLINE state #-}

instance MonadState s m => MonadState s (Except.ExceptT d m) where
  get = lift get
  {-# INLINE get #-}
  put s = lift (put s)
  {-# INLINE put #-}
  state step = lift (state step)
  {-# INLINE state #-}

instance MonadState s m => MonadState s (Identity.IdentityT m) where
  get = lift get
  {-# INLINE get #-}
  put s = lift (put s)
  {-# INLINE put #-}
  state step = lift (state step)
  {-# INLINE state #-}

instance MonadState s m => MonadState s (Maybe.MaybeT m) where
  get = lift get
  {-# INLINE get #-}
  put s = lift (put s)
  {-# INLINE put #-}
  state step = lift (state step)
  {-# INLINE state #-}

instance (Monoid v, Monad m) => MonadState s (LazyRWS.RWST q v s m) where
  state = LazyRWS.state
  {-# INLINE state #-}

instance (Monoid v, Monad m) => MonadState s (StrictRWS.RWST q v s m) where
  state = StrictRWS.state
  {-# INLINE state #-}

instance MonadState s m => MonadState s (Reader.ReaderT q m) where
  get = lift get
  {-# INLINE get #-}
  put s = lift (put s)
  {-# INLINE put #-}
  state step = lift (state step)
  {-# INLINE state #-}

instance Monad m => MonadState s (LazyState.StateT s m) where
  state = LazyState.state
  {-# INLINE state #-}

instance Monad m => MonadState s (StrictState.StateT s m) where
  state = StrictState.state
  {-# INLINE state #-}

instance (Monoid v, MonadState s m) => MonadState s (LazyWriter.WriterT v m) where
  get = lift get
  {-# INLINE get #-}
  put s = lift (put s)
  {-# INLINE put #-}
  state step = lift (state step)
  {-# INLINE state #-}

instance (Monoid v, MonadState s m) => MonadState s (StrictWriter.WriterT v m) where
  get = lift get
  {-# INLINE get #-}
  put s = lift (put s)
  {-# INLINE put #-}
  state step = lift (state step)
  {-# INLINE state #-}
