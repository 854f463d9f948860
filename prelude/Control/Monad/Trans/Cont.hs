-- | Computations in continuation-passing style.
module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift
  , ContT (..), evalContT, mapContT, withContT, callCC, resetT, shiftT, liftLocal
  ) where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

-- | From the rest of the computation to its final answer.
newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }

-- | Continuations and no other effect.
type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f m = ContT (\next -> runContT m (\x -> next (f x)))
  {-# INLINE fmap #-}

instance Applicative (ContT r m) where
  pure x = ContT (\next -> next x)
  {-# INLINE pure #-}
  mf <*> mx = mf >>= \f -> fmap f mx
  {-# INLINE (<*>) #-}
  m *> k = m >>= \_ -> k
  {-# INLINE (*>) #-}

instance Monad (ContT r m) where
  m >>= k = ContT (\next -> runContT m (\x -> runContT (k x) next))
  {-# INLINE (>>=) #-}

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift m = ContT (m >>=)
  {-# INLINE lift #-}

instance MonadIO m => MonadIO (ContT r m) where
  liftIO action = lift (liftIO action)
  {-# INLINE liftIO #-}

-- | An action from a pure function of its continuation.
cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\next -> Identity (f (runIdentity . next)))

-- | The answer, given the final continuation.
runCont :: Cont r a -> (a -> r) -> r
runCont m next = runIdentity (runContT m (Identity . next))

-- | The answer when nothing follows.
evalCont :: Cont r r -> r
evalCont m = runCont m id

-- | 'evalCont' in the inner monad.
evalContT :: Monad m => ContT r m r -> m r
evalContT m = runContT m return

-- | Changes the answer.
mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f = mapContT (fmap f)

-- | 'mapCont' over any monad.
mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f m = ContT (f . runContT m)

-- | Changes the continuation.
withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f m = cont (runCont m . f)

-- | 'withCont' over any monad.
withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f m = ContT (runContT m . f)

-- | Gives an action a way to return at once.
callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC f = ContT (\next -> runContT (f (\x -> ContT (\_ -> next x))) next)
{-# INLINE callCC #-}

-- | Delimits the continuation that 'shift' takes.
reset :: Cont r r -> Cont q r
reset = resetT

-- | 'reset' over any monad.
resetT :: Monad m => ContT r m r -> ContT q m r
resetT = lift . evalContT

-- | Takes the continuation up to the nearest 'reset'.
shift :: ((a -> r) -> Cont r r) -> Cont r a
shift f = cont (evalCont . f)

-- | 'shift' over any monad.
shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT f = ContT (evalContT . f)

-- | Lifts @local@, given @ask@ too. The continuation runs in the old environment.
liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal ask local f m = ContT (\next -> ask >>= \old -> local f (runContT m (local (const old) . next)))
