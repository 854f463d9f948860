-- | Collects output in a monoid, in constant space: the output so far is passed along, and is kept evaluated.
module Control.Monad.Trans.Writer.CPS
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT, writerT, runWriterT, execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Control.Applicative (Alternative)
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.State.Strict (StateT (..))
import qualified Control.Monad.Trans.State.Strict as State
import Data.Functor.Identity

-- | An action that gives a result and adds to the output.
newtype WriterT w m a = WriterT { asState :: StateT w m a }
  deriving (Functor, Applicative, Monad, MonadFail, Alternative, MonadPlus, MonadFix, MonadIO)

-- | Output and no other effect.
type Writer w = WriterT w Identity

instance MonadTrans (WriterT w) where
  lift = WriterT . lift

-- | An action from its result and output.
writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer (x, output) = WriterT (StateT (\known -> let !more = known <> output in return (x, more)))
{-# INLINE writer #-}

-- | An action from an inner one that gives its result and output.
writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT m = WriterT (StateT (\known -> fmap (\(x, output) -> let !more = known <> output in (x, more)) m))

-- | The result and the output.
runWriter :: Monoid w => Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

-- | The output.
execWriter :: Monoid w => Writer w a -> w
execWriter = snd . runWriter

-- | Changes the result and the output.
mapWriter :: (Monoid w, Monoid v) => ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter = mapWriterT . fmap

-- | 'runWriter' in the inner monad.
runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT m = runStateT (asState m) mempty

-- | 'execWriter' in the inner monad.
execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT m = State.execStateT (asState m) mempty

-- | Changes the inner action.
mapWriterT :: (Monad n, Monoid w, Monoid v) => (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f m = lift (f (runWriterT m)) >>= writer

-- | Adds to the output.
tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell output = writer ((), output)
{-# INLINE tell #-}

-- | Adds an action's output to its result.
listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen = listens id

-- | Adds a function of an action's output to its result.
listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (>>= \(x, output) -> return ((x, f output), output))

-- | Changes an action's output by the function that it gives.
pass :: (Monoid w, Monoid v, Monad m) => WriterT w m (a, w -> v) -> WriterT v m a
pass = mapWriterT (>>= \((x, edit), output) -> return (x, edit output))

-- | Changes an action's output.
censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor edit = mapWriterT (>>= \(x, output) -> return (x, edit output))

-- | Lifts @callCC@. An escape drops the output since the call.
liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC f = WriterT (State.liftCallCC callCC (\escape -> asState (f (WriterT . escape))))

-- | Lifts @catch@. The output of an action that fails is dropped.
liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (State.liftCatch catch (asState m) (asState . handler))
