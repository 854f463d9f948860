-- | Monads in which a computation can use its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Control.Monad.ST (ST, fixST)
import Data.Function (fix)
import Data.Functor.Identity (Identity (..))
import Data.Monoid
import Data.Ord (Down (..))
import Naira.Internal.IORef (fixIO)
import Naira.Internal.Types (NonEmpty (..))

-- | 'mfix' runs its function's effects once, and gives it its own result, which it must not evaluate.
class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . maybe (errorWithoutStackTrace "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (const (errorWithoutStackTrace "mfix Either: Left")) id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    first : _ -> first : mfix (tail . f)

instance MonadFix NonEmpty where
  mfix f = fix (\a -> case f a of first :| _ -> first) :| mfix (\a -> case f a of _ :| others -> others)

instance MonadFix ((->) r) where
  mfix f = \r -> fix (`f` r)

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix = fixST

instance MonadFix Dual where mfix f = fix (f . getDual)
instance MonadFix Sum where mfix f = fix (f . getSum)
instance MonadFix Product where mfix f = fix (f . getProduct)
instance MonadFix Down where mfix f = fix (f . getDown)
instance MonadFix First where mfix f = First (mfix (getFirst . f))
instance MonadFix Last where mfix f = Last (mfix (getLast . f))
instance MonadFix f => MonadFix (Alt f) where mfix f = Alt (mfix (getAlt . f))
instance MonadFix f => MonadFix (Ap f) where mfix f = Ap (mfix (getAp . f))
