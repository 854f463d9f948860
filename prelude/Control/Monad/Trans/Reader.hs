-- | Gives a monad an environment to read.
module Control.Monad.Trans.Reader
  ( Reader, reader, runReader, mapReader, withReader, ReaderT (..), mapReaderT, withReaderT
  , ask, asks, local, liftCallCC, liftCatch
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

-- | From an environment to an action.
newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }

-- | An environment and no other effect.
type Reader r = ReaderT r Identity

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)
  {-# INLINE fmap #-}

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  {-# INLINE pure #-}
  mf <*> mx = ReaderT (\r -> runReaderT mf r <*> runReaderT mx r)
  {-# INLINE (<*>) #-}
  m *> k = ReaderT (\r -> runReaderT m r *> runReaderT k r)
  {-# INLINE (*>) #-}

instance Monad m => Monad (ReaderT r m) where
  m >>= k = ReaderT (\r -> runReaderT m r >>= \x -> runReaderT (k x) r)
  {-# INLINE (>>=) #-}

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  m <|> n = ReaderT (\r -> runReaderT m r <|> runReaderT n r)

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\r -> mfix (\x -> runReaderT (f x) r))

instance MonadTrans (ReaderT r) where
  lift m = ReaderT (\_ -> m)
  {-# INLINE lift #-}

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)
  {-# INLINE liftIO #-}

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith f m n = ReaderT (\r -> mzipWith f (runReaderT m r) (runReaderT n r))

instance Contravariant m => Contravariant (ReaderT r m) where contramap = mapReaderT . contramap

-- | The result in an environment.
runReader :: Reader r a -> r -> a
runReader m r = runIdentity (runReaderT m r)
{-# INLINE runReader #-}

-- | Changes the result.
mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

-- | Changes the inner action.
mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f m = ReaderT (\r -> f (runReaderT m r))
{-# INLINE mapReaderT #-}

-- | Runs an action in an environment that is made from this one.
withReader :: (q -> r) -> Reader r a -> Reader q a
withReader = withReaderT

-- | 'withReader' over any monad.
withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT f m = ReaderT (\r -> runReaderT m (f r))
{-# INLINE withReaderT #-}

-- | The environment.
ask :: Monad m => ReaderT r m r
ask = ReaderT return
{-# INLINE ask #-}

-- | A function of the environment.
reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader f = ReaderT (\r -> return (f r))
{-# INLINE reader #-}
asks f = reader f
{-# INLINE asks #-}

-- | Runs an action in a changed environment.
local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local f = withReaderT f
{-# INLINE local #-}

-- | Lifts @callCC@.
liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC callCC f = ReaderT (\r -> callCC (\escape -> runReaderT (f (\x -> ReaderT (\_ -> escape x))) r))

-- | Lifts @catch@.
liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch m handler = ReaderT (\r -> runReaderT m r `catch` \e -> runReaderT (handler e) r)
{-# INLINE liftCatch #-}
