{-# LANGUAGE NoImplicitPrelude #-}

-- | 'Semigroup' and 'Monoid', with their instances for the basic types and the instances that need them.
module Naira.Internal.Monoid (Semigroup (..), Monoid (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid) where

import Naira.Internal.Base
import Naira.Internal.List
import Naira.Internal.Monad
import Naira.Internal.Num
import Naira.Internal.Real

infixr 6 <>

-- | Types with an associative operation. An instance defines '<>'.
class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat (a :| as) = foldr1 (<>) (a : as)
  stimes n a
    | n <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
    | otherwise = byDoubling (<>) a n

-- | Semigroups with a neutral element. An instance defines 'mempty'.
class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  {-# INLINE mappend #-}
  mconcat as = foldr mappend mempty as
  {-# INLINE mconcat #-}

-- | 'stimes' for a monoid, where no copies make 'mempty'.
stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n a
  | n < 0 = errorWithoutStackTrace "stimesMonoid: negative multiplier"
  | n == 0 = mempty
  | otherwise = byDoubling mappend a n

-- | 'stimes' where @a <> a@ is @a@.
stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n a = if n <= 0 then errorWithoutStackTrace "stimesIdempotent: positive multiplier expected" else a

-- | 'stimes' for a monoid where @a <> a@ is @a@.
stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid n a
  | n < 0 = errorWithoutStackTrace "stimesIdempotentMonoid: negative multiplier"
  | n == 0 = mempty
  | otherwise = a

instance Semigroup [a] where
  as <> bs = as ++ bs
  {-# INLINE (<>) #-}
  stimes n as
    | n < 0 = errorWithoutStackTrace "stimes: [], negative multiplier"
    | otherwise = let go k = if k == 0 then [] else append as (go (k - 1)) in go n

instance Monoid [a] where
  mempty = []
  mconcat lists = concat lists
  {-# INLINE mconcat #-}

instance Semigroup (NonEmpty a) where
  (a :| as) <> ~(b :| bs) = a :| append as (b : bs)

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance Semigroup Ordering where
  first <> second = thenCompare first second
  {-# INLINE (<>) #-}
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> b = b
  a <> Nothing = a
  Just a <> Just b = Just (a <> b)
  stimes _ Nothing = Nothing
  stimes n (Just a)
    | n < 0 = errorWithoutStackTrace "stimes: Maybe, negative multiplier"
    | n == 0 = Nothing
    | otherwise = Just (stimes n a)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> b = b
  a <> _ = a

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \a -> f a <> g a
  stimes n f = \a -> stimes n (f a)

instance Monoid b => Monoid (a -> b) where
  mempty = \_ -> mempty

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (x, y) = (a <> x, b <> y)
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (x, y, z) = (a <> x, b <> y, c <> z)
  stimes n (a, b, c) = (stimes n a, stimes n b, stimes n c)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (w, x, y, z) = (a <> w, b <> x, c <> y, d <> z)
  stimes n (a, b, c, d) = (stimes n a, stimes n b, stimes n c, stimes n d)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (v, w, x, y, z) = (a <> v, b <> w, c <> x, d <> y, e <> z)
  stimes n (a, b, c, d, e) = (stimes n a, stimes n b, stimes n c, stimes n d, stimes n e)

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

instance Monoid w => Applicative ((,) w) where
  pure a = (mempty, a)
  (v, f) <*> (w, a) = (v <> w, f a)

instance Monoid w => Monad ((,) w) where
  (v, a) >>= next = case next a of (w, b) -> (v <> w, b)

instance (Monoid v, Monoid w) => Applicative ((,,) v w) where
  pure a = (mempty, mempty, a)
  (<*>) = ap

instance (Monoid v, Monoid w) => Monad ((,,) v w) where
  (v, w, a) >>= next = case next a of (x, y, b) -> (v <> x, w <> y, b)

instance (Monoid u, Monoid v, Monoid w) => Applicative ((,,,) u v w) where
  pure a = (mempty, mempty, mempty, a)
  (<*>) = ap

instance (Monoid u, Monoid v, Monoid w) => Monad ((,,,) u v w) where
  (u, v, w, a) >>= next = case next a of (x, y, z, b) -> (u <> x, v <> y, w <> z, b)
