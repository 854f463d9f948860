{-# LANGUAGE NoImplicitPrelude #-}

-- | The classes from 'Functor' to 'MonadPlus', with their instances for the basic types.
module Naira.Internal.Monad
  ( Functor (..), Applicative (..), Monad (..), MonadFail (..), Alternative (..), MonadPlus (..)
  , (<$>), (=<<), void, join, when, unless, guard, liftM, liftM2, ap
  ) where

import Naira.Internal.Base

infixl 4 <$, <$>, <*>, <*, *>
infixl 3 <|>
infixl 1 >>=, >>
infixr 1 =<<

-- | Containers and computations whose results can be mapped.
class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  a <$ m = fmap (\_ -> a) m

-- | Functors whose computations can be combined. An instance defines 'pure', and '<*>' or 'liftA2'.
class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  mf <*> ma = liftA2 (\f a -> f a) mf ma
  liftA2 f ma mb = fmap f ma <*> mb
  ma *> mb = (id <$ ma) <*> mb
  ma <* mb = liftA2 const ma mb

-- | Computations in which later steps depend on earlier results.
class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  ma >> mb = ma >>= \_ -> mb
  {-# INLINE (>>) #-}
  return = pure
  {-# INLINE return #-}

-- | Monads in which a pattern of a @do@ block may fail.
class Monad m => MonadFail m where
  fail :: String -> m a

-- | Computations with failure and choice.
class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some item = let repeated = liftA2 (:) item (repeated <|> pure []) in repeated
  many item = let repeated = liftA2 (:) item repeated <|> pure [] in repeated

-- | Monads with failure and choice.
class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

-- | 'fmap' as an operator.
(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m
{-# INLINE (<$>) #-}

-- | '>>=' with its arguments swapped.
(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f
{-# INLINE (=<<) #-}

-- | Discards the result.
void :: Functor f => f a -> f ()
void m = () <$ m
{-# INLINE void #-}

-- | Runs a computation, and then the one that it returns.
join :: Monad m => m (m a) -> m a
join m = m >>= id
{-# INLINE join #-}

-- | Runs the action if the condition holds.
when :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()
{-# INLINE when #-}

-- | Runs the action if the condition does not hold.
unless :: Applicative f => Bool -> f () -> f ()
unless condition action = if condition then pure () else action
{-# INLINE unless #-}

-- | Fails if the condition does not hold.
guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty
{-# INLINE guard #-}

-- | 'fmap' in terms of '>>='.
liftM :: Monad m => (a -> b) -> m a -> m b
liftM f ma = ma >>= \a -> return (f a)
{-# INLINE liftM #-}

-- | 'liftA2' in terms of '>>='.
liftM2 :: Monad m => (a -> b -> c) -> m a -> m b -> m c
liftM2 f ma mb = ma >>= \a -> mb >>= \b -> return (f a b)
{-# INLINE liftM2 #-}

-- | '<*>' in terms of '>>='.
ap :: Monad m => m (a -> b) -> m a -> m b
ap mf ma = mf >>= \f -> ma >>= \a -> return (f a)
{-# INLINE ap #-}

instance Functor [] where
  fmap f xs = map f xs
  {-# INLINE fmap #-}

instance Applicative [] where
  pure x = build (\cons nil -> cons x nil)
  {-# INLINE pure #-}
  fs <*> xs = fs >>= \f -> map f xs
  {-# INLINE (<*>) #-}
  liftA2 f xs ys = xs >>= \x -> map (f x) ys
  {-# INLINE liftA2 #-}
  xs *> ys = xs >> ys
  {-# INLINE (*>) #-}

instance Monad [] where
  xs >>= f = build (\cons nil -> foldr (\x rest -> foldr cons rest (f x)) nil xs)
  {-# INLINE (>>=) #-}

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  xs <|> ys = xs ++ ys
  {-# INLINE (<|>) #-}

instance MonadPlus []

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  (<*>) = ap
  liftA2 = liftM2

instance Monad NonEmpty where
  ~(x :| xs) >>= f = y :| append ys (xs >>= \later -> case f later of z :| zs -> z : zs)
    where
      y :| ys = f x

instance Functor Maybe where
  fmap f m = maybe Nothing (\a -> Just (f a)) m
  {-# INLINE fmap #-}

instance Applicative Maybe where
  pure = Just
  (<*>) = ap
  liftA2 = liftM2
  {-# INLINE liftA2 #-}
  (*>) = (>>)

instance Monad Maybe where
  m >>= f = maybe Nothing f m
  {-# INLINE (>>=) #-}

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  first <|> second = case first of { Nothing -> second; _ -> first }
  {-# INLINE (<|>) #-}

instance MonadPlus Maybe

instance Functor (Either e) where
  fmap f m = either Left (\a -> Right (f a)) m
  {-# INLINE fmap #-}

instance Applicative (Either e) where
  pure = Right
  (<*>) = ap
  liftA2 = liftM2
  {-# INLINE liftA2 #-}
  (*>) = (>>)

instance Monad (Either e) where
  m >>= f = either Left f m
  {-# INLINE (>>=) #-}

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  f <*> g = \r -> f r (g r)
  liftA2 combine f g = \r -> combine (f r) (g r)

instance Monad ((->) r) where
  f >>= next = \r -> next (f r) r

instance Functor ((,) a) where
  fmap f (a, b) = (a, f b)

instance Functor ((,,) a b) where
  fmap f (a, b, c) = (a, b, f c)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, d) = (a, b, c, f d)

foreign import prim "return_io" returnIO :: a -> IO a
foreign import prim "bind_io" bindIO :: IO a -> (a -> IO b) -> IO b
foreign import link "Naira.Internal.Exception.failIO" failIO :: String -> IO a
foreign import link "Naira.Internal.Exception.orElseIO" orElseIO :: IO a -> IO a -> IO a

instance Functor IO where
  fmap = liftM
  {-# INLINE fmap #-}

instance Applicative IO where
  pure = returnIO
  {-# INLINE pure #-}
  (<*>) = ap
  {-# INLINE (<*>) #-}
  liftA2 = liftM2
  {-# INLINE liftA2 #-}
  (*>) = (>>)
  {-# INLINE (*>) #-}

instance Monad IO where
  (>>=) = bindIO
  {-# INLINE (>>=) #-}

instance MonadFail IO where
  fail = failIO

instance Alternative IO where
  empty = failIO "mzero"
  (<|>) = orElseIO

instance MonadPlus IO
