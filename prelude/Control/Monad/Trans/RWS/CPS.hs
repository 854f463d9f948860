-- | Reader, writer and state in one, in constant space: the output so far is passed along, and is kept evaluated.
module Control.Monad.Trans.RWS.CPS
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, asks, local, writer, tell, listen, listens, pass, censor, state, get, gets, put, modify
  , liftCallCC, liftCallCC', liftCatch
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Identity

-- | From an environment, a state and the output so far to an action that gives a result and the next of those two.
newtype RWST r w s m a = RWST { continue :: r -> s -> w -> m (a, s, w) }

-- | These three effects and no other.
type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f m = RWST (\r s w -> fmap (\(x, next, more) -> (f x, next, more)) (continue m r s w))
  {-# INLINE fmap #-}

instance Monad m => Applicative (RWST r w s m) where
  pure x = RWST (\_ s w -> return (x, s, w))
  {-# INLINE pure #-}
  (<*>) = ap
  m *> k = m >>= \_ -> k
  {-# INLINE (*>) #-}

instance Monad m => Monad (RWST r w s m) where
  m >>= k = RWST (\r s w -> continue m r s w >>= \(x, next, more) -> continue (k x) r next more)
  {-# INLINE (>>=) #-}

instance MonadFail m => MonadFail (RWST r w s m) where
  fail = lift . fail

instance MonadPlus m => Alternative (RWST r w s m) where
  empty = RWST (\_ _ _ -> mzero)
  m <|> n = RWST (\r s w -> continue m r s w `mplus` continue n r s w)

instance MonadPlus m => MonadPlus (RWST r w s m)

instance MonadFix m => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s w -> mfix (\ ~(x, _, _) -> continue (f x) r s w))

instance MonadTrans (RWST r w s) where
  lift m = RWST (\_ s w -> m >>= \x -> return (x, s, w))

instance MonadIO m => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

-- | An action from a pure step.
rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws step = rwsT (\r s -> Identity (step r s))

-- | An action from a step in the inner monad.
rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT step = RWST (\r s w -> fmap (\(x, next, output) -> let !more = w <> output in (x, next, more)) (step r s))

-- | The result, the final state and the output.
runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS m r = runIdentity . runRWST m r

-- | The result and the output.
evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS m r = runIdentity . evalRWST m r

-- | The final state and the output.
execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS m r = runIdentity . execRWST m r

-- | 'runRWS' in the inner monad.
runRWST :: Monoid w => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST m r s = continue m r s mempty

-- | 'evalRWS' in the inner monad.
evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = runRWST m r s >>= \(x, _, output) -> return (x, output)

-- | 'execRWS' in the inner monad.
execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = runRWST m r s >>= \(_, final, output) -> return (final, output)

-- | Changes the result, the final state and the output.
mapRWS :: (Monoid w, Monoid v) => ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS = mapRWST . fmap

-- | Changes the inner action.
mapRWST :: (Monad n, Monoid w, Monoid v) => (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f m = RWST (\r s w -> f (runRWST m r s) >>= \(x, next, output) -> continue (writer (x, output)) r next w)

-- | Changes the environment and the state first.
withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

-- | 'withRWS' over any monad.
withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f m = RWST (\r s -> uncurry (continue m) (f r s))

-- | The environment.
ask :: Monad m => RWST r w s m r
ask = asks id

-- | A function of the environment.
reader, asks :: Monad m => (r -> a) -> RWST r w s m a
reader = asks
asks f = RWST (\r s w -> return (f r, s, w))

-- | Runs an action in a changed environment.
local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f m = RWST (continue m . f)

-- | An action from its result and output.
writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (x, output) = RWST (\_ s w -> let !more = w <> output in return (x, s, more))

-- | Adds to the output.
tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell output = writer ((), output)

-- | Adds an action's output to its result.
listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

-- | Adds a function of an action's output to its result.
listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (>>= \(x, s, output) -> return ((x, f output), s, output))

-- | Changes an action's output by the function that it gives.
pass :: (Monoid w, Monoid v, Monad m) => RWST r w s m (a, w -> v) -> RWST r v s m a
pass = mapRWST (>>= \((x, edit), s, output) -> return (x, s, edit output))

-- | Changes an action's output.
censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor edit = mapRWST (>>= \(x, s, output) -> return (x, s, edit output))

-- | An action from a pure step on the state.
state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ s w -> case step s of (x, next) -> return (x, next, w))

-- | The state.
get :: Monad m => RWST r w s m s
get = gets id

-- | A function of the state.
gets :: Monad m => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))

-- | Replaces the state.
put :: Monad m => s -> RWST r w s m ()
put = modify . const

-- | Changes the state.
modify :: Monad m => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))

-- | Lifts @callCC@. An escape restores the state, unless the form is primed.
liftCallCC, liftCallCC' :: CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC f = RWST $ \r s w -> callCC (\escape -> continue (f (\x -> RWST (\_ _ _ -> escape (x, s, w)))) r s w)
liftCallCC' callCC f = RWST $ \r s w -> callCC (\escape -> continue (f (\x -> RWST (\_ t _ -> escape (x, t, w)))) r s w)

-- | Lifts @catch@. The handler starts from the state that the action did.
liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch m handler = RWST (\r s w -> continue m r s w `catch` \e -> continue (handler e) r s w)
