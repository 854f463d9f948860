-- | The forerunner of "Control.Monad.Trans.Except", whose errors can be made from a message.
module Control.Monad.Trans.Error
  ( Error (..), ErrorList (..), ErrorT (..), mapErrorT, throwError, catchError, liftCallCC, liftListen, liftPass
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import qualified Control.Monad.Trans.Except as Except
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Naira.Internal.ErrorClass
import Naira.Internal.Wrapper

-- | An action that gives an error or a result.
newtype ErrorT e m a = ErrorT { runErrorT :: m (Either e a) } deriving (Functor, Foldable, Traversable)

toExcept :: ErrorT e m a -> ExceptT e m a
toExcept = ExceptT . runErrorT

fromExcept :: ExceptT e m a -> ErrorT e m a
fromExcept = ErrorT . runExceptT

instance Monad m => Applicative (ErrorT e m) where
  pure = fromExcept . pure
  mf <*> mx = fromExcept (toExcept mf <*> toExcept mx)

instance (Monad m, Error e) => Monad (ErrorT e m) where
  m >>= k = fromExcept (toExcept m >>= toExcept . k)

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail = throwError . strMsg

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  m <|> n = m `catchError` const n

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance (MonadFix m, Error e) => MonadFix (ErrorT e m) where
  mfix f = fromExcept (mfix (toExcept . f))

instance MonadTrans (ErrorT e) where
  lift = fromExcept . lift

instance (MonadIO m, Error e) => MonadIO (ErrorT e m) where
  liftIO = lift . liftIO

instance Contravariant m => Contravariant (ErrorT e m) where contramap f = mapErrorT (contramap (fmap f))

instance (Eq e, Eq1 m) => Eq1 (ErrorT e m) where liftEq same (ErrorT a) (ErrorT b) = liftEq (liftEq same) a b
instance (Ord e, Ord1 m) => Ord1 (ErrorT e m) where
  liftCompare order (ErrorT a) (ErrorT b) = liftCompare (liftCompare order) a b
instance (Show e, Show1 m) => Show1 (ErrorT e m) where liftShowsPrec = showsNested "ErrorT" runErrorT
instance (Read e, Read1 m) => Read1 (ErrorT e m) where liftReadsPrec = readsNested "ErrorT" ErrorT

instance (Eq e, Eq1 m, Eq a) => Eq (ErrorT e m a) where (==) = eq1
instance (Ord e, Ord1 m, Ord a) => Ord (ErrorT e m a) where compare = compare1
instance (Show e, Show1 m, Show a) => Show (ErrorT e m a) where showsPrec = showsPrec1
instance (Read e, Read1 m, Read a) => Read (ErrorT e m a) where readsPrec = readsPrec1

-- | Changes the inner action.
mapErrorT :: (m (Either e a) -> n (Either d b)) -> ErrorT e m a -> ErrorT d n b
mapErrorT f = ErrorT . f . runErrorT

-- | Stops with an error.
throwError :: Monad m => e -> ErrorT e m a
throwError = fromExcept . Except.throwE

-- | Handles an action's error.
catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError m handler = fromExcept (Except.catchE (toExcept m) (toExcept . handler))

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ErrorT e m) a b
liftCallCC callCC f = fromExcept (Except.liftCallCC callCC (\escape -> toExcept (f (fromExcept . escape))))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ErrorT e m) a
liftListen listen = fromExcept . Except.liftListen listen . toExcept

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ErrorT e m) a
liftPass pass = fromExcept . Except.liftPass pass . toExcept
