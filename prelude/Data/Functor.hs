-- | Containers and computations whose results can be mapped.
module Data.Functor (Functor (..), ($>), (<$>), (<&>), void) where

import Naira.Internal.Monad (void)

infixl 4 $>
infixl 1 <&>

-- | Replaces the result.
($>) :: Functor f => f a -> b -> f b
m $> b = b <$ m
{-# INLINE ($>) #-}

-- | 'fmap' with the function last.
(<&>) :: Functor f => f a -> (a -> b) -> f b
m <&> f = fmap f m
{-# INLINE (<&>) #-}
