{-# LANGUAGE NoImplicitPrelude #-}

-- | The two combinators of Glasgow parallel Haskell.
module Naira.Internal.Parallel (par, pseq) where

infixr 0 `par`, `pseq`

-- | The second argument, while the first may be evaluated on any PE. The compiler replaces each use by a spawn, so
-- this definition only gives the meaning.
par :: a -> b -> b
par _ result = result

-- | Evaluates the first argument to weak head normal form, and only then the second.
foreign import prim "pseq" pseq :: a -> b -> b
