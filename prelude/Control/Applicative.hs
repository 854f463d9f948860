-- | Computations whose structure does not depend on their results.
module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), ZipList (..), WrappedMonad (..), WrappedArrow (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Control.Category ((>>>))
import Data.Functor.Const (Const (..))
import Naira.Internal.Arrow
import Naira.Internal.Monad

infixl 4 <**>

-- | '<*>' with the argument computed first.
(<**>) :: Applicative f => f a -> f (a -> b) -> f b
ma <**> mf = liftA2 (\a f -> f a) ma mf

-- | 'fmap' in terms of '<*>'.
liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f ma = pure f <*> ma
{-# INLINE liftA #-}

-- | 'liftA2' for three computations.
liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f ma mb mc = liftA2 f ma mb <*> mc
{-# INLINE liftA3 #-}

-- | One result or none.
optional :: Alternative f => f a -> f (Maybe a)
optional item = Just <$> item <|> pure Nothing

-- | Lists that combine by position.
newtype ZipList a = ZipList { getZipList :: [a] } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure a = ZipList (repeat a)
  liftA2 f (ZipList as) (ZipList bs) = ZipList (zipWith f as bs)

instance Alternative ZipList where
  empty = ZipList []
  ZipList as <|> ZipList bs = ZipList (as ++ drop (length as) bs)

-- | A monad whose other instances come from '>>='.
newtype WrappedMonad m a = WrapMonad { unwrapMonad :: m a }

instance Monad m => Functor (WrappedMonad m) where
  fmap = liftM

instance Monad m => Applicative (WrappedMonad m) where
  pure a = WrapMonad (return a)
  (<*>) = ap

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad m >>= next = WrapMonad (m >>= unwrapMonad . next)

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad a <|> WrapMonad b = WrapMonad (mplus a b)

-- | An arrow from a fixed input.
newtype WrappedArrow a b c = WrapArrow { unwrapArrow :: a b c }

instance Arrow a => Functor (WrappedArrow a b) where
  fmap f (WrapArrow m) = WrapArrow (m >>> arr f)

instance Arrow a => Applicative (WrappedArrow a b) where
  pure c = WrapArrow (arr (const c))
  liftA2 f (WrapArrow m) (WrapArrow n) = WrapArrow (m &&& n >>> arr (uncurry f))

instance ArrowPlus a => Alternative (WrappedArrow a b) where
  empty = WrapArrow zeroArrow
  WrapArrow m <|> WrapArrow n = WrapArrow (m <+> n)
