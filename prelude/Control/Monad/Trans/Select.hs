-- | Computations that choose a value, given how each would be judged.
module Control.Monad.Trans.Select
  ( Select, select, runSelect, mapSelect, SelectT (..), runSelectT, mapSelectT, selectToContT, selectToCont
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT (..))
import Data.Functor.Identity

-- | From a judgement to a choice.
newtype SelectT r m a = SelectT ((a -> m r) -> m a)

-- | Selection and no other effect.
type Select r = SelectT r Identity

instance Functor m => Functor (SelectT r m) where
  fmap f m = SelectT (\judge -> fmap f (runSelectT m (judge . f)))

instance Monad m => Applicative (SelectT r m) where
  pure = lift . return
  (<*>) = ap

-- The first choice is judged by the best that can follow it.
instance Monad m => Monad (SelectT r m) where
  m >>= k = SelectT $ \judge ->
    let best x = runSelectT (k x) judge in runSelectT m (best >=> judge) >>= best

instance MonadFail m => MonadFail (SelectT r m) where
  fail = lift . fail

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  m <|> n = SelectT (\judge -> runSelectT m judge `mplus` runSelectT n judge)

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadTrans (SelectT r) where
  lift = SelectT . const

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO = lift . liftIO

-- | An action from a pure way to choose.
select :: ((a -> r) -> a) -> Select r a
select choose = SelectT (\judge -> Identity (choose (runIdentity . judge)))

-- | The choice under a judgement.
runSelect :: Select r a -> (a -> r) -> a
runSelect m judge = runIdentity (runSelectT m (Identity . judge))

-- | Changes the choice.
mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect = mapSelectT . fmap

-- | 'runSelect' in the inner monad.
runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT choose) = choose

-- | Changes the inner action.
mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f m = SelectT (f . runSelectT m)

-- | The action whose answer is the judgement of the choice.
selectToContT, selectToCont :: Monad m => SelectT r m a -> ContT r m a
selectToContT m = ContT (\judge -> runSelectT m judge >>= judge)
selectToCont = selectToContT
