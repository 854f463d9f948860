-- | Combinators on functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

infixl 1 &
infixl 0 `on`

-- | Application with the argument first.
(&) :: a -> (a -> b) -> b
x & f = f x
{-# INLINE (&) #-}

-- | Combines two values by the results of a function.
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine f = \x y -> combine (f x) (f y)
{-# INLINE on #-}

-- | The least fixed point.
fix :: (a -> a) -> a
fix f = let x = f x in x
{-# INLINE fix #-}
