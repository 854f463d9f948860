-- | Reader, writer and state in one. Each step runs before the next. What it gives is not evaluated.
module Control.Monad.Trans.RWS.Strict
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST (..), evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, asks, local, writer, tell, listen, listens, pass, censor, state, get, gets, put, modify
  , liftCallCC, liftCallCC', liftCatch
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

-- | From an environment and a state to an action that gives a result, the next state and output.
newtype RWST r w s m a = RWST { runRWST :: r -> s -> m (a, s, w) }

-- | These three effects and no other.
type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\(x, s, output) -> (f x, s, output)))
  {-# INLINE fmap #-}

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure x = RWST (\_ s -> return (x, s, mempty))
  {-# INLINE pure #-}
  mf <*> mx = mf >>= \f -> fmap f mx
  {-# INLINE (<*>) #-}

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  m >>= k = RWST $ \r s -> runRWST m r s >>= \(x, next, early) ->
    runRWST (k x) r next >>= \(y, final, late) -> return (y, final, early <> late)
  {-# INLINE (>>=) #-}

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  m <|> n = RWST (\r s -> runRWST m r s `mplus` runRWST n r s)

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s -> mfix (\ ~(x, _, _) -> runRWST (f x) r s))

instance Monoid w => MonadTrans (RWST r w s) where
  lift m = RWST (\_ s -> m >>= \x -> return (x, s, mempty))
  {-# INLINE lift #-}

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO action = lift (liftIO action)
  {-# INLINE liftIO #-}

instance Contravariant m => Contravariant (RWST r w s m) where
  contramap f = mapRWST (contramap (\(x, s, output) -> (f x, s, output)))

-- | An action from a pure step.
rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws step = RWST (\r s -> Identity (step r s))

-- | The result, the final state and the output.
runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS m r s = runIdentity (runRWST m r s)

-- | The result and the output.
evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS m r s = case runRWS m r s of (x, _, output) -> (x, output)

-- | The final state and the output.
execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS m r s = case runRWS m r s of (_, final, output) -> (final, output)

-- | 'evalRWS' in the inner monad.
evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = runRWST m r s >>= \(x, _, output) -> return (x, output)

-- | 'execRWS' in the inner monad.
execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = runRWST m r s >>= \(_, final, output) -> return (final, output)

-- | Changes the result, the final state and the output.
mapRWS :: ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS f = mapRWST (fmap f)

-- | Changes the inner action.
mapRWST :: (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f m = RWST (\r s -> f (runRWST m r s))
{-# INLINE mapRWST #-}

-- | Changes the environment and the state first.
withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

-- | 'withRWS' over any monad.
withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f m = RWST (\r s -> uncurry (runRWST m) (f r s))

-- | The environment.
ask :: (Monoid w, Monad m) => RWST r w s m r
ask = asks id
{-# INLINE ask #-}

-- | A function of the environment.
reader, asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader = asks
asks f = RWST (\r s -> return (f r, s, mempty))
{-# INLINE asks #-}

-- | Runs an action in a changed environment.
local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f m = RWST (\r s -> runRWST m (f r) s)
{-# INLINE local #-}

-- | An action from its result and output.
writer :: Monad m => (a, w) -> RWST r w s m a
writer (x, output) = RWST (\_ s -> return (x, s, output))
{-# INLINE writer #-}

-- | Adds to the output.
tell :: Monad m => w -> RWST r w s m ()
tell output = writer ((), output)
{-# INLINE tell #-}

-- | Adds an action's output to its result.
listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

-- | Adds a function of an action's output to its result.
listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (>>= \(x, s, output) -> return ((x, f output), s, output))

-- | Changes an action's output by the function that it gives.
pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (>>= \((x, edit), s, output) -> return (x, s, edit output))

-- | Changes an action's output.
censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor edit = mapRWST (>>= \(x, s, output) -> return (x, s, edit output))

-- | An action from a pure step on the state.
state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ s -> case step s of (x, next) -> return (x, next, mempty))
{-# INLINE state #-}

-- | The state.
get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id
{-# INLINE get #-}

-- | A function of the state.
gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))
{-# INLINE gets #-}

-- | Replaces the state.
put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put s = modify (\_ -> s)
{-# INLINE put #-}

-- | Changes the state.
modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))
{-# INLINE modify #-}

-- | Lifts @callCC@. An escape restores the state, unless the form is primed.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC f = RWST $ \r s -> callCC (\escape -> runRWST (f (\x -> RWST (\_ _ -> escape (x, s, mempty)))) r s)
liftCallCC' callCC f = RWST $ \r s -> callCC (\escape -> runRWST (f (\x -> RWST (\_ t -> escape (x, t, mempty)))) r s)

-- | Lifts @catch@. The handler starts from the state that the action did.
liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch m handler = RWST (\r s -> runRWST m r s `catch` \e -> runRWST (handler e) r s)
