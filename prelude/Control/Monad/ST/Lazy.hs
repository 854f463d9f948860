{-# LANGUAGE RoleAnnotations #-}

-- | State threads that run only as far as their results are demanded.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Naira.Internal.ST (RealWorld)
import qualified Naira.Internal.ST as Strict
import Naira.Internal.Unsafe (Home, anchor, newHome, runAt, runIO)

-- | A function of the PE that has the state, and of a token whose evaluation runs all the earlier actions.
newtype ST s a = ST (Home -> () -> (a, ()))

type role ST nominal representational

from :: ST s a -> Home -> () -> (a, ())
from (ST thread) = thread

instance Functor (ST s) where
  fmap f thread = thread >>= pure . f

instance Applicative (ST s) where
  pure x = ST (\_ token -> (x, token))
  function <*> argument = function >>= (<$> argument)

instance Monad (ST s) where
  thread >>= next = ST (\home token -> let (x, later) = from thread home token in from (next x) home later)

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

-- | The result of a thread whose state does not escape.
runST :: (forall s. ST s a) -> a
runST thread = runIO (newHome >>= \home -> fst . from thread home <$> anchor ())

-- | Runs a thread that is given its own result.
fixST :: (a -> ST s a) -> ST s a
fixST thread = ST (\home token -> let outcome = from (thread (fst outcome)) home token in outcome)

-- | A strict action as one step of a lazy thread.
strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST (Strict.ST action) = ST (step action)

-- The tokens pass through anchors, so that the optimiser cannot tell them from one another.
step :: IO a -> Home -> () -> (a, ())
step action home token = runAt home $ do
  earlier <- anchor token
  x <- earlier `seq` action
  later <- anchor ()
  return (x, later)
{-# NOINLINE step #-}

-- | Runs a lazy thread to its end.
lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST thread = Strict.ST $ do
  home <- newHome
  token <- anchor ()
  case from thread home token of (x, ()) -> return x

-- | A thread as a part of 'IO'.
stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST
