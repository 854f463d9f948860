-- | Operations on values of one of two types.
module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

-- | The values on the left.
lefts :: [Either a b] -> [a]
lefts es = [a | Left a <- es]
{-# INLINE lefts #-}

-- | The values on the right.
rights :: [Either a b] -> [b]
rights es = [b | Right b <- es]
{-# INLINE rights #-}

-- | 'lefts' and 'rights' in one pass.
partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers = foldr (\e ~(as, bs) -> either (\a -> (a : as, bs)) (\b -> (as, b : bs)) e) ([], [])

-- | Which side a value is on.
isLeft, isRight :: Either a b -> Bool
isLeft e = either (const True) (const False) e
isRight e = not (isLeft e)

-- | The value on the left, or else the default.
fromLeft :: a -> Either a b -> a
fromLeft fallback e = either id (const fallback) e

-- | The value on the right, or else the default.
fromRight :: b -> Either a b -> b
fromRight fallback e = either (const fallback) id e
