-- | The two annotations. Under GHC they evaluate nothing ahead of time.
module Naira (process, value) where

-- | Under Naira, it may be evaluated on any PE while the enclosing expression goes on.
process :: a -> a
process x = x

-- | Under Naira, it is evaluated to full normal form before the enclosing expression goes on.
value :: a -> a
value x = x
