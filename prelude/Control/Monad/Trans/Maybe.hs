-- | Lets a monad stop without a result.
module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, maybeToExceptT, exceptToMaybeT, liftCallCC, liftCatch, liftListen, liftPass
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Naira.Internal.Wrapper

-- | An action that may give a result.
newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

deriving instance Eq (m (Maybe a)) => Eq (MaybeT m a)
deriving instance Ord (m (Maybe a)) => Ord (MaybeT m a)

instance Show (m (Maybe a)) => Show (MaybeT m a) where
  showsPrec precedence (MaybeT m) = showParen (precedence > 10) (showString "MaybeT " . showsPrec 11 m)

instance Functor m => Functor (MaybeT m) where
  fmap f = mapMaybeT (fmap (fmap f))
  {-# INLINE fmap #-}

instance Foldable m => Foldable (MaybeT m) where
  foldMap f = foldMap (foldMap f) . runMaybeT

instance Traversable m => Traversable (MaybeT m) where
  traverse f = fmap MaybeT . traverse (traverse f) . runMaybeT

instance Monad m => Applicative (MaybeT m) where
  pure x = MaybeT (return (Just x))
  {-# INLINE pure #-}
  mf <*> mx = mf >>= \f -> mx >>= \x -> pure (f x)
  {-# INLINE (<*>) #-}
  m *> k = m >>= \_ -> k
  {-# INLINE (*>) #-}

instance Monad m => Monad (MaybeT m) where
  m >>= k = MaybeT $ runMaybeT m >>= \result -> case result of
    Nothing -> return Nothing
    Just x -> runMaybeT (k x)
  {-# INLINE (>>=) #-}

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  m <|> n = MaybeT (runMaybeT m >>= maybe (runMaybeT n) (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . maybe failed id))
    where failed = errorWithoutStackTrace "mfix (MaybeT): inner computation returned Nothing"

instance MonadTrans MaybeT where
  lift m = MaybeT (liftM Just m)
  {-# INLINE lift #-}

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)
  {-# INLINE liftIO #-}

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT m) (MaybeT n) = MaybeT (mzipWith (liftA2 f) m n)

instance Contravariant m => Contravariant (MaybeT m) where contramap f = mapMaybeT (contramap (fmap f))

instance Read (m (Maybe a)) => Read (MaybeT m a) where readsPrec = readsData (readsUnaryWith readsPrec "MaybeT" MaybeT)

instance Eq1 m => Eq1 (MaybeT m) where liftEq same (MaybeT a) (MaybeT b) = liftEq (liftEq same) a b
instance Ord1 m => Ord1 (MaybeT m) where liftCompare order (MaybeT a) (MaybeT b) = liftCompare (liftCompare order) a b
instance Show1 m => Show1 (MaybeT m) where liftShowsPrec = showsNested "MaybeT" runMaybeT
instance Read1 m => Read1 (MaybeT m) where liftReadsPrec = readsNested "MaybeT" MaybeT

-- | Changes the inner action.
mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f m = MaybeT (f (runMaybeT m))
{-# INLINE mapMaybeT #-}

-- | Gives the lack of a result an error value.
maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e (MaybeT m) = ExceptT (fmap (maybe (Left e) Right) m)

-- | Forgets the error value.
exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT m) = MaybeT (fmap (either (const Nothing) Just) m)

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC callCC f = MaybeT (callCC (\escape -> runMaybeT (f (MaybeT . escape . Just))))

-- | Lifts @catch@.
liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch m handler = MaybeT (runMaybeT m `catch` (runMaybeT . handler))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen = mapMaybeT (\m -> listen m >>= \(result, output) -> return (fmap (\x -> (x, output)) result))

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass = mapMaybeT (pass . liftM (\result -> (fmap fst result, maybe id snd result)))
