-- | The class of monad transformers.
module Control.Monad.Trans.Class (MonadTrans (..)) where

-- | Adds an effect to any monad. 'lift' runs an action of that monad and does not use the new effect.
class MonadTrans t where
  lift :: Monad m => m a -> t m a
