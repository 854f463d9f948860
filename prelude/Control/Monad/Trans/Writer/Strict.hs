-- | Collects output in a monoid. Each step runs before the next. What it gives is not evaluated.
module Control.Monad.Trans.Writer.Strict
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT (..), execWriterT, mapWriterT
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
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

-- | An action that gives a result and its output.
newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

-- | Output and no other effect.
type Writer w = WriterT w Identity

deriving instance Eq (m (a, w)) => Eq (WriterT w m a)
deriving instance Ord (m (a, w)) => Ord (WriterT w m a)

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec precedence (WriterT m) = showParen (precedence > 10) (showString "WriterT " . showsPrec 11 m)

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\(x, output) -> (f x, output)))
  {-# INLINE fmap #-}

instance Foldable m => Foldable (WriterT w m) where
  foldMap f = foldMap (f . fst) . runWriterT

instance Traversable m => Traversable (WriterT w m) where
  traverse f = fmap WriterT . traverse (\(x, output) -> fmap (\y -> (y, output)) (f x)) . runWriterT

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  {-# INLINE pure #-}
  WriterT mf <*> WriterT mx = WriterT (liftA2 (\(f, early) (x, late) -> (f x, early <> late)) mf mx)
  {-# INLINE (<*>) #-}

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= k = WriterT (runWriterT m >>= \(x, early) -> runWriterT (k x) >>= \(y, late) -> return (y, early <> late))
  {-# INLINE (>>=) #-}

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = WriterT . fail

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT m <|> WriterT n = WriterT (m <|> n)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance Monoid w => MonadTrans (WriterT w) where
  lift m = WriterT (m >>= \x -> return (x, mempty))
  {-# INLINE lift #-}

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)
  {-# INLINE liftIO #-}

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT m) (WriterT n) = WriterT (mzipWith (\(x, early) (y, late) -> (f x y, early <> late)) m n)

instance Contravariant m => Contravariant (WriterT w m) where
  contramap f = mapWriterT (contramap (\(x, output) -> (f x, output)))

instance Read (m (a, w)) => Read (WriterT w m a) where
  readsPrec = readsData (readsUnaryWith readsPrec "WriterT" WriterT)

instance (Eq w, Eq1 m) => Eq1 (WriterT w m) where
  liftEq same (WriterT a) (WriterT b) = liftEq (liftEq2 same (==)) a b

instance (Ord w, Ord1 m) => Ord1 (WriterT w m) where
  liftCompare order (WriterT a) (WriterT b) = liftCompare (liftCompare2 order compare) a b

instance (Show w, Show1 m) => Show1 (WriterT w m) where
  liftShowsPrec one many =
    showsWrapped "WriterT" runWriterT (liftShowsPrec2 one many showsPrec showList)
      (liftShowList2 one many showsPrec showList)

instance (Read w, Read1 m) => Read1 (WriterT w m) where
  liftReadsPrec one many =
    readsWrapped "WriterT" WriterT (liftReadsPrec2 one many readsPrec readList)
      (liftReadList2 one many readsPrec readList)

-- | An action from its result and output.
writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)
{-# INLINE writer #-}

-- | The result and the output.
runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

-- | The output.
execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

-- | The output, in the inner monad.
execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = runWriterT m >>= \(_, output) -> return output

-- | Changes the result and the output.
mapWriter :: ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter f = mapWriterT (fmap f)

-- | Changes the inner action.
mapWriterT :: (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f m = WriterT (f (runWriterT m))
{-# INLINE mapWriterT #-}

-- | Adds to the output.
tell :: Monad m => w -> WriterT w m ()
tell output = writer ((), output)
{-# INLINE tell #-}

-- | Adds an action's output to its result.
listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

-- | Adds a function of an action's output to its result.
listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (>>= \(x, output) -> return ((x, f output), output))

-- | Changes an action's output by the function that it gives.
pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (>>= \((x, edit), output) -> return (x, edit output))

-- | Changes an action's output.
censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor edit = mapWriterT (>>= \(x, output) -> return (x, edit output))

-- | Lifts @callCC@. An escape drops the output since the call.
liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC f = WriterT (callCC (\escape -> runWriterT (f (\x -> WriterT (escape (x, mempty))))))

-- | Lifts @catch@. The output of an action that fails is dropped.
liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (runWriterT m `catch` (runWriterT . handler))
