-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCallCC, liftCatch) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Naira.Internal.Wrapper

-- | The inner monad under another name.
newtype IdentityT m a = IdentityT { runIdentityT :: m a }

deriving instance Eq (m a) => Eq (IdentityT m a)
deriving instance Ord (m a) => Ord (IdentityT m a)

instance Show (m a) => Show (IdentityT m a) where
  showsPrec precedence (IdentityT m) = showParen (precedence > 10) (showString "IdentityT " . showsPrec 11 m)

instance Functor m => Functor (IdentityT m) where
  fmap = mapIdentityT . fmap

instance Foldable m => Foldable (IdentityT m) where
  foldMap f = foldMap f . runIdentityT

instance Traversable m => Traversable (IdentityT m) where
  traverse f = fmap IdentityT . traverse f . runIdentityT

instance Applicative m => Applicative (IdentityT m) where
  pure = IdentityT . pure
  IdentityT mf <*> IdentityT mx = IdentityT (mf <*> mx)
  IdentityT m *> IdentityT k = IdentityT (m *> k)

instance Monad m => Monad (IdentityT m) where
  IdentityT m >>= k = IdentityT (m >>= runIdentityT . k)

instance MonadFail m => MonadFail (IdentityT m) where
  fail = IdentityT . fail

instance Alternative m => Alternative (IdentityT m) where
  empty = IdentityT empty
  IdentityT m <|> IdentityT n = IdentityT (m <|> n)

instance MonadPlus m => MonadPlus (IdentityT m)

instance MonadFix m => MonadFix (IdentityT m) where
  mfix f = IdentityT (mfix (runIdentityT . f))

instance MonadTrans IdentityT where
  lift = IdentityT

instance MonadIO m => MonadIO (IdentityT m) where
  liftIO = IdentityT . liftIO

instance MonadZip m => MonadZip (IdentityT m) where
  mzipWith f (IdentityT m) (IdentityT n) = IdentityT (mzipWith f m n)

instance Contravariant m => Contravariant (IdentityT m) where contramap = mapIdentityT . contramap

instance Read (m a) => Read (IdentityT m a) where readsPrec = readsData (readsUnaryWith readsPrec "IdentityT" IdentityT)

instance Eq1 m => Eq1 (IdentityT m) where liftEq same (IdentityT a) (IdentityT b) = liftEq same a b
instance Ord1 m => Ord1 (IdentityT m) where liftCompare order (IdentityT a) (IdentityT b) = liftCompare order a b
instance Show1 m => Show1 (IdentityT m) where liftShowsPrec = showsWrapped "IdentityT" runIdentityT
instance Read1 m => Read1 (IdentityT m) where liftReadsPrec = readsWrapped "IdentityT" IdentityT

-- | Changes the inner action.
mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f (IdentityT m) = IdentityT (f m)

-- | Lifts @callCC@.
liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC f = IdentityT (callCC (\escape -> runIdentityT (f (IdentityT . escape))))

-- | Lifts @catch@.
liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch m handler = IdentityT (runIdentityT m `catch` (runIdentityT . handler))
