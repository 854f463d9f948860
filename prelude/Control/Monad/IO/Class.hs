-- | Monads that can run 'IO' actions.
module Control.Monad.IO.Class (MonadIO (..)) where

-- | 'IO', and any stack of transformers over it.
class Monad m => MonadIO m where
  liftIO :: IO a -> m a

instance MonadIO IO where
  liftIO action = action
  {-# INLINE liftIO #-}
