-- | Lets a monad stop with an error value.
module Control.Monad.Trans.Except
  ( Except, except, runExcept, mapExcept, withExcept, ExceptT (..), runExceptT, mapExceptT, withExceptT
  , throwE, catchE, liftCallCC, liftListen, liftPass
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity
import Naira.Internal.Wrapper

-- | An action that gives an error or a result.
newtype ExceptT e m a = ExceptT (m (Either e a))

-- | Errors and no other effect.
type Except e = ExceptT e Identity

deriving instance Eq (m (Either e a)) => Eq (ExceptT e m a)
deriving instance Ord (m (Either e a)) => Ord (ExceptT e m a)

instance Show (m (Either e a)) => Show (ExceptT e m a) where
  showsPrec precedence (ExceptT m) = showParen (precedence > 10) (showString "ExceptT " . showsPrec 11 m)

instance Functor m => Functor (ExceptT e m) where
  fmap f = mapExceptT (fmap (fmap f))
  {-# INLINE fmap #-}

instance Foldable m => Foldable (ExceptT e m) where
  foldMap f = foldMap (foldMap f) . runExceptT

instance Traversable m => Traversable (ExceptT e m) where
  traverse f = fmap ExceptT . traverse (traverse f) . runExceptT

instance Monad m => Applicative (ExceptT e m) where
  pure x = ExceptT (return (Right x))
  {-# INLINE pure #-}
  mf <*> mx = mf >>= \f -> mx >>= \x -> pure (f x)
  {-# INLINE (<*>) #-}
  m *> k = m >>= \_ -> k
  {-# INLINE (*>) #-}

instance Monad m => Monad (ExceptT e m) where
  m >>= k = ExceptT $ runExceptT m >>= \result -> case result of
    Left e -> return (Left e)
    Right x -> runExceptT (k x)
  {-# INLINE (>>=) #-}

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = ExceptT . fail

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  m <|> n = m `catchE` \e -> withExceptT (e <>) n

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . either failed id))
    where failed _ = errorWithoutStackTrace "mfix (ExceptT): inner computation returned Left value"

instance MonadTrans (ExceptT e) where
  lift m = ExceptT (liftM Right m)
  {-# INLINE lift #-}

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)
  {-# INLINE liftIO #-}

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT m) (ExceptT n) = ExceptT (mzipWith (liftA2 f) m n)

instance Contravariant m => Contravariant (ExceptT e m) where contramap f = mapExceptT (contramap (fmap f))

instance Read (m (Either e a)) => Read (ExceptT e m a) where
  readsPrec = readsData (readsUnaryWith readsPrec "ExceptT" ExceptT)

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where liftEq same (ExceptT a) (ExceptT b) = liftEq (liftEq same) a b
instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT a) (ExceptT b) = liftCompare (liftCompare order) a b
instance (Show e, Show1 m) => Show1 (ExceptT e m) where liftShowsPrec = showsNested "ExceptT" runExceptT
instance (Read e, Read1 m) => Read1 (ExceptT e m) where liftReadsPrec = readsNested "ExceptT" ExceptT

-- | An action from its outcome.
except :: Monad m => Either e a -> ExceptT e m a
except = ExceptT . return

-- | The outcome.
runExcept :: Except e a -> Either e a
runExcept m = runIdentity (runExceptT m)

-- | The outcome, in the inner monad.
runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m
{-# INLINE runExceptT #-}

-- | Changes the outcome.
mapExcept :: (Either e a -> Either d b) -> Except e a -> Except d b
mapExcept f = mapExceptT (fmap f)

-- | Changes the inner action.
mapExceptT :: (m (Either e a) -> n (Either d b)) -> ExceptT e m a -> ExceptT d n b
mapExceptT f m = ExceptT (f (runExceptT m))
{-# INLINE mapExceptT #-}

-- | Changes the error.
withExcept :: (e -> d) -> Except e a -> Except d a
withExcept = withExceptT

-- | 'withExcept' over any functor.
withExceptT :: Functor m => (e -> d) -> ExceptT e m a -> ExceptT d m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

-- | Stops with an error.
throwE :: Monad m => e -> ExceptT e m a
throwE e = ExceptT (return (Left e))
{-# INLINE throwE #-}

-- | Handles an action's error.
catchE :: Monad m => ExceptT e m a -> (e -> ExceptT d m a) -> ExceptT d m a
catchE m handler = ExceptT (runExceptT m >>= either (runExceptT . handler) (return . Right))
{-# INLINE catchE #-}

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC callCC f = ExceptT (callCC (\escape -> runExceptT (f (ExceptT . escape . Right))))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen = mapExceptT (\m -> listen m >>= \(result, output) -> return (fmap (\x -> (x, output)) result))

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass = mapExceptT (pass . liftM (\result -> (fmap fst result, either (const id) snd result)))
