{-# LANGUAGE RoleAnnotations #-}

-- | Strict state threads.
module Naira.Internal.ST (ST (..), RealWorld, runST, stToIO, fixST) where

import Naira.Internal.IORef (fixIO)
import Naira.Internal.Unsafe (runIO)

-- | An action on state that only the thread @s@ can see.
newtype ST s a = ST (IO a)

type role ST nominal representational

-- | The thread of 'IO'.
data RealWorld

foreign import prim "return_io" returnST :: a -> ST s a
foreign import prim "bind_io" bindST :: ST s a -> (a -> ST s b) -> ST s b

instance Functor (ST s) where
  fmap f action = action `bindST` \x -> returnST (f x)
  {-# INLINE fmap #-}

instance Applicative (ST s) where
  pure = returnST
  {-# INLINE pure #-}
  function <*> argument = function `bindST` \f -> fmap f argument
  {-# INLINE (<*>) #-}
  first *> second = first `bindST` \_ -> second
  {-# INLINE (*>) #-}

instance Monad (ST s) where
  (>>=) = bindST
  {-# INLINE (>>=) #-}
  (>>) = (*>)
  {-# INLINE (>>) #-}

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance Semigroup a => Semigroup (ST s a) where
  first <> second = (<>) <$> first <*> second

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  showsPrec _ _ = showString "<<ST action>>"

-- | The result of a thread whose state does not escape.
runST :: (forall s. ST s a) -> a
runST thread = runIO (stToIO thread)
{-# INLINE runST #-}

-- | A thread as a part of 'IO'.
stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = action

-- | 'fixIO' in a state thread.
fixST :: (a -> ST s a) -> ST s a
fixST thread = ST (fixIO (\x -> case thread x of ST action -> action))
