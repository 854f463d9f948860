-- | Operations on pairs.
module Data.Tuple (fst, snd, curry, uncurry, swap) where

-- | Exchanges the components.
swap :: (a, b) -> (b, a)
swap (a, b) = (b, a)
