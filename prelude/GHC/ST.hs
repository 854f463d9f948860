{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}

-- | State threads as functions of their state.
module GHC.ST (ST (ST), STret (..), STRep, runST, liftST, unsafeInterleaveST, unsafeDupableInterleaveST) where

import Control.Monad.ST (ST, runST)
import Control.Monad.ST.Unsafe (unsafeDupableInterleaveST, unsafeInterleaveST)
import Naira.Internal.Primop.State (fromIO, toIO)
import Naira.Internal.Unboxed

foreign import prim "coerce" retype :: a -> b

-- | What an 'ST' stands for.
type STRep s a = State# s -> (# State# s, a #)

-- | A result with its state, boxed.
data STret s a = STret (State# s) a

-- | A thread as a function of its state.
pattern ST :: STRep s a -> ST s a
pattern ST step <- (fromIO . retype -> step) where ST step = retype (toIO step)
{-# COMPLETE ST #-}

-- | Runs a thread from a state.
liftST :: ST s a -> State# s -> STret s a
liftST (ST step) s0 = case step s0 of (# s1, x #) -> STret s1 x
