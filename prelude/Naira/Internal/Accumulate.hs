-- | The applicatives behind the maps with an accumulator.
module Naira.Internal.Accumulate (Forward (..), Backward (..)) where

import Naira.Internal.Monad (Applicative (..))

-- | A lazy state that passes from left to right.
newtype Forward s a = Forward { runForward :: s -> (s, a) }

-- | A lazy state that passes from right to left.
newtype Backward s a = Backward { runBackward :: s -> (s, a) }

instance Functor (Forward s) where
  fmap f m = Forward (\s -> let (s', a) = runForward m s in (s', f a))

instance Applicative (Forward s) where
  pure a = Forward (\s -> (s, a))
  liftA2 f ma mb = Forward (\s -> let { (s', a) = runForward ma s; (s'', b) = runForward mb s' } in (s'', f a b))
  {-# INLINE liftA2 #-}

instance Functor (Backward s) where
  fmap f m = Backward (runForward (fmap f (Forward (runBackward m))))

instance Applicative (Backward s) where
  pure a = Backward (\s -> (s, a))
  liftA2 f (Backward ma) (Backward mb) = Backward (runForward (liftA2 (flip f) (Forward mb) (Forward ma)))
  {-# INLINE liftA2 #-}
