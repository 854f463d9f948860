-- | Threads a state through a monad. Each step runs before the next. What it gives is not evaluated.
module Control.Monad.Trans.State.Strict
  ( State, state, runState, evalState, execState, mapState, withState
  , StateT (..), evalStateT, execStateT, mapStateT, withStateT
  , get, put, modify, modify', gets, liftCallCC, liftCallCC', liftCatch, liftListen, liftPass
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

-- | From a state to an action that gives a result and the next state.
newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }

-- | State and no other effect.
type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f m = StateT (\s -> fmap (\(x, next) -> (f x, next)) (runStateT m s))
  {-# INLINE fmap #-}

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  {-# INLINE pure #-}
  mf <*> mx = mf >>= \f -> mx >>= \x -> pure (f x)
  {-# INLINE (<*>) #-}
  m *> k = m >>= \_ -> k
  {-# INLINE (*>) #-}

instance Monad m => Monad (StateT s m) where
  m >>= k = StateT (\s -> runStateT m s >>= \(x, next) -> runStateT (k x) next)
  {-# INLINE (>>=) #-}

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  m <|> n = StateT (\s -> runStateT m s `mplus` runStateT n s)

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\result -> runStateT (f (fst result)) s))

instance MonadTrans (StateT s) where
  lift m = StateT (\s -> m >>= \x -> return (x, s))
  {-# INLINE lift #-}

instance MonadIO m => MonadIO (StateT s m) where
  liftIO action = lift (liftIO action)
  {-# INLINE liftIO #-}

instance Contravariant m => Contravariant (StateT s m) where
  contramap f = mapStateT (contramap (\(x, s) -> (f x, s)))

-- | An action from a pure step.
state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT (\s -> return (step s))
{-# INLINE state #-}

-- | The result and the final state.
runState :: State s a -> s -> (a, s)
runState m s = runIdentity (runStateT m s)
{-# INLINE runState #-}

-- | The result.
evalState :: State s a -> s -> a
evalState m s = fst (runState m s)
{-# INLINE evalState #-}

-- | The final state.
execState :: State s a -> s -> s
execState m s = snd (runState m s)
{-# INLINE execState #-}

-- | The result, in the inner monad.
evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT m s = runStateT m s >>= \(x, _) -> return x
{-# INLINE evalStateT #-}

-- | The final state, in the inner monad.
execStateT :: Monad m => StateT s m a -> s -> m s
execStateT m s = runStateT m s >>= \(_, final) -> return final
{-# INLINE execStateT #-}

-- | Changes the result and the final state.
mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

-- | Changes the inner action.
mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f m = StateT (\s -> f (runStateT m s))
{-# INLINE mapStateT #-}

-- | Changes the state first.
withState :: (s -> s) -> State s a -> State s a
withState = withStateT

-- | 'withState' over any monad.
withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f m = StateT (\s -> runStateT m (f s))

-- | The state.
get :: Monad m => StateT s m s
get = state (\s -> (s, s))
{-# INLINE get #-}

-- | A function of the state.
gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\s -> (f s, s))
{-# INLINE gets #-}

-- | Replaces the state.
put :: Monad m => s -> StateT s m ()
put s = state (\_ -> ((), s))
{-# INLINE put #-}

-- | Changes the state. The primed form evaluates the new one.
modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\s -> ((), f s))
{-# INLINE modify #-}
modify' f = get >>= \s -> put $! f s
{-# INLINE modify' #-}

-- | Lifts @callCC@. An escape restores the state, unless the form is primed.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC f = StateT (\s -> callCC (\escape -> runStateT (f (\x -> StateT (\_ -> escape (x, s)))) s))
liftCallCC' callCC f = StateT (\s -> callCC (\escape -> runStateT (f (\x -> StateT (\now -> escape (x, now)))) s))

-- | Lifts @catch@. The handler starts from the state that the action did.
liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch m handler = StateT (\s -> runStateT m s `catch` \e -> runStateT (handler e) s)
{-# INLINE liftCatch #-}

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (\m -> listen m >>= \((x, s), output) -> return ((x, output), s))

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (\m -> pass (m >>= \((x, edit), s) -> return ((x, s), edit)))
