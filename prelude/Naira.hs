{-# LANGUAGE NoImplicitPrelude #-}

-- | The two annotations. The compiler acts on each where it is used, so these definitions only give the meanings.
module Naira (process, value) where

-- | May be evaluated to weak head normal form on any PE, while the enclosing expression goes on.
process :: a -> a
process x = x

foreign import prim "normalise" normalise :: a -> a

-- | Is evaluated to full normal form before the enclosing expression goes on.
value :: a -> a
value x = normalise x
