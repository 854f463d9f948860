-- | Collects output in a monoid, and lets a monad read what has been collected so far.
module Control.Monad.Trans.Accum
  ( Accum, accum, runAccum, execAccum, evalAccum, mapAccum
  , AccumT (..), runAccumT, execAccumT, evalAccumT, mapAccumT, look, looks, add
  , liftCallCC, liftCallCC', liftCatch, liftListen, liftPass, readerToAccumT, writerToAccumT, accumToStateT
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State (StateT (..))
import Control.Monad.Trans.Writer (WriterT (..))
import Data.Functor.Identity

-- | From the output so far to an action that gives a result and more output.
newtype AccumT w m a = AccumT (w -> m (a, w))

-- | Accumulation and no other effect.
type Accum w = AccumT w Identity

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (\ ~(x, output) -> (f x, output)))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure x = AccumT (\_ -> return (x, mempty))
  (<*>) = ap

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  m >>= k = AccumT $ \known -> runAccumT m known >>= \ ~(x, early) ->
    runAccumT (k x) (known <> early) >>= \ ~(y, late) -> return (y, early <> late)

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail = lift . fail

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (const mzero)
  m <|> n = AccumT (\known -> runAccumT m known `mplus` runAccumT n known)

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance (Monoid w, MonadFix m) => MonadFix (AccumT w m) where
  mfix f = AccumT (\known -> mfix (\result -> runAccumT (f (fst result)) known))

instance Monoid w => MonadTrans (AccumT w) where
  lift m = AccumT (\_ -> m >>= \x -> return (x, mempty))

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO = lift . liftIO

-- | An action from a pure step.
accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum step = AccumT (return . step)

-- | The result and the new output, given the output so far.
runAccum :: Accum w a -> w -> (a, w)
runAccum m = runIdentity . runAccumT m

-- | The new output.
execAccum :: Accum w a -> w -> w
execAccum m = snd . runAccum m

-- | The result.
evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum m = fst . runAccum m

-- | Changes the result and the new output.
mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum = mapAccumT . fmap

-- | 'runAccum' in the inner monad.
runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT step) = step

-- | 'execAccum' in the inner monad.
execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT m = liftM snd . runAccumT m

-- | 'evalAccum' in the inner monad.
evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT m = liftM fst . runAccumT m

-- | Changes the inner action.
mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f m = AccumT (f . runAccumT m)

-- | The output so far.
look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

-- | A function of the output so far.
looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks f = accum (\known -> (f known, mempty))

-- | Adds to the output.
add :: Monad m => w -> AccumT w m ()
add output = accum (const ((), output))

-- | Lifts @callCC@. An escape gives the output as it was at the call, or as it is then if the form is primed.
liftCallCC, liftCallCC' :: CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC callCC f = AccumT (\w -> callCC (\escape -> runAccumT (f (\x -> AccumT (\_ -> escape (x, w)))) w))
liftCallCC' callCC f = AccumT (\w -> callCC (\escape -> runAccumT (f (\x -> AccumT (\now -> escape (x, now)))) w))

-- | Lifts @catch@.
liftCatch :: Catch e m (a, w) -> Catch e (AccumT w m) a
liftCatch catch m handler = AccumT (\known -> runAccumT m known `catch` \e -> runAccumT (handler e) known)

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (a, s) -> Listen w (AccumT s m) a
liftListen listen = mapAccumT (liftM (\ ~((x, own), heard) -> ((x, heard), own)) . listen)

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (a, s) -> Pass w (AccumT s m) a
liftPass pass = mapAccumT (pass . liftM (\ ~((x, edit), own) -> ((x, own), edit)))

-- | An action that only reads.
readerToAccumT :: (Functor m, Monoid w) => ReaderT w m a -> AccumT w m a
readerToAccumT m = AccumT (fmap (\x -> (x, mempty)) . runReaderT m)

-- | An action that only adds.
writerToAccumT :: WriterT w m a -> AccumT w m a
writerToAccumT = AccumT . const . runWriterT

-- | An action whose state is all the output so far.
accumToStateT :: (Functor m, Monoid s) => AccumT s m a -> StateT s m a
accumToStateT m = StateT (\known -> fmap (\ ~(x, output) -> (x, known <> output)) (runAccumT m known))
