-- | Gives a monad any number of results. It is lawful only if the order of that monad's effects does not matter.
module Control.Monad.Trans.List (ListT (..), mapListT, liftCallCC, liftCatch) where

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

-- | An action that gives a list.
newtype ListT m a = ListT { runListT :: m [a] } deriving (Functor, Foldable, Traversable)

instance Applicative m => Applicative (ListT m) where
  pure x = ListT (pure [x])
  ListT mf <*> ListT mx = ListT (liftA2 (<*>) mf mx)

instance Applicative m => Alternative (ListT m) where
  empty = ListT (pure [])
  ListT m <|> ListT n = ListT (liftA2 (++) m n)

instance Monad m => Monad (ListT m) where
  m >>= k = ListT (runListT m >>= fmap concat . mapM (runListT . k))

instance Monad m => MonadFail (ListT m) where
  fail _ = empty

instance Monad m => MonadPlus (ListT m)

instance MonadFix m => MonadFix (ListT m) where
  mfix f = ListT $ mfix (runListT . f . head) >>= \results -> case results of
    [] -> return []
    first : _ -> (first :) <$> runListT (mfix (mapListT (fmap tail) . f))

instance MonadZip m => MonadZip (ListT m) where
  mzipWith f (ListT m) (ListT n) = ListT (mzipWith (zipWith f) m n)

instance MonadTrans ListT where
  lift = ListT . liftM pure

instance MonadIO m => MonadIO (ListT m) where
  liftIO = lift . liftIO

instance Contravariant m => Contravariant (ListT m) where contramap f = mapListT (contramap (map f))

instance Eq1 m => Eq1 (ListT m) where liftEq same (ListT a) (ListT b) = liftEq (liftEq same) a b
instance Ord1 m => Ord1 (ListT m) where liftCompare order (ListT a) (ListT b) = liftCompare (liftCompare order) a b
instance Show1 m => Show1 (ListT m) where liftShowsPrec = showsNested "ListT" runListT
instance Read1 m => Read1 (ListT m) where liftReadsPrec = readsNested "ListT" ListT

instance (Eq1 m, Eq a) => Eq (ListT m a) where (==) = eq1
instance (Ord1 m, Ord a) => Ord (ListT m a) where compare = compare1
instance (Show1 m, Show a) => Show (ListT m a) where showsPrec = showsPrec1
instance (Read1 m, Read a) => Read (ListT m a) where readsPrec = readsPrec1

-- | Changes the inner action.
mapListT :: (m [a] -> n [b]) -> ListT m a -> ListT n b
mapListT f = ListT . f . runListT

-- | Lifts @callCC@.
liftCallCC :: CallCC m [a] [b] -> CallCC (ListT m) a b
liftCallCC callCC f = ListT (callCC (\escape -> runListT (f (ListT . escape . pure))))

-- | Lifts @catch@.
liftCatch :: Catch e m [a] -> Catch e (ListT m) a
liftCatch catch m handler = ListT (runListT m `catch` (runListT . handler))
