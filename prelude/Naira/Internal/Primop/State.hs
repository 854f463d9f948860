{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's operations on state, mutable variables and exceptions.
-- A function from a 'State#' to a 'State#', or to a tuple that holds one, is an action: see Note [State tokens] in the
-- desugarer. An imported action may therefore be declared at such a type.
module Naira.Internal.Primop.State
  ( RealWorld, MutVar#, StablePtr#, Proxy#, Void#, fromIO, toIO, realWorld#, runRW#, noDuplicate#, seq#, spark#, par#
  , touch#, keepAlive#, raise#, raiseIO#, catch#, maskAsyncExceptions#, maskUninterruptible#, unmaskAsyncExceptions#
  , newMutVar#, readMutVar#, writeMutVar#, reallyUnsafePtrEquality#, sameMutVar#, atomicModifyMutVar_#
  , atomicModifyMutVar2#, atomicModifyMutVar#, casMutVar#, makeStablePtr#, deRefStablePtr#, eqStablePtr#, proxy#
  , void#, unsafeCoerce#
  ) where

import Control.Exception (interruptible, mask_, uninterruptibleMask_)
import Control.Parallel (par)
import Naira.Internal.ST (RealWorld)
import Naira.Internal.StablePtr
import Naira.Internal.Throw (catchAny, evaluate)
import Naira.Internal.Unboxed
import Naira.Internal.Weak (touch)

foreign import prim "coerce" retype :: a -> b

-- * Actions

-- | An action as a function of the state.
foreign import prim "coerce" fromIO :: IO a -> State# s -> (# State# s, a #)
foreign import prim "coerce" fromIO_ :: IO () -> State# s -> State# s

-- | A function of the state as an action.
toIO :: (State# s -> (# State# s, a #)) -> IO a
toIO step = retype step ()
{-# INLINE toIO #-}

foreign import link "Naira.Internal.Primop.State.noEffect" realWorld# :: State# RealWorld

noEffect :: IO ()
noEffect = return ()

runRW# :: (State# RealWorld -> o) -> o
runRW# step = retype step ()
{-# INLINE runRW# #-}

noDuplicate# :: State# s -> State# s
noDuplicate# s = s

seq# :: a -> State# s -> (# State# s, a #)
seq# x = fromIO (evaluate x)

spark# :: a -> State# s -> (# State# s, a #)
spark# x s = x `par` (# s, x #)

par# :: a -> Int#
par# x = x `par` 1#

touch# :: a -> State# RealWorld -> State# RealWorld
touch# x = fromIO_ (touch x)

foreign import prim "keep_alive" keepAlive :: a -> IO b -> IO b

keepAlive# :: a -> State# RealWorld -> (State# RealWorld -> (# State# RealWorld, b #)) -> (# State# RealWorld, b #)
keepAlive# x s step = fromIO (keepAlive x (toIO step)) s

-- * Exceptions

foreign import prim "raise" raise# :: e -> a
foreign import prim "raise_io" raiseIO# :: e -> State# RealWorld -> (# State# RealWorld, a #)

catch#
  :: (State# RealWorld -> (# State# RealWorld, a #)) -> (e -> State# RealWorld -> (# State# RealWorld, a #))
  -> State# RealWorld -> (# State# RealWorld, a #)
catch# step handler = fromIO (toIO step `catchAny` \e -> toIO (handler (retype e)))

maskAsyncExceptions#, maskUninterruptible#, unmaskAsyncExceptions#
  :: (State# RealWorld -> (# State# RealWorld, a #)) -> State# RealWorld -> (# State# RealWorld, a #)
maskAsyncExceptions# step = fromIO (mask_ (toIO step))
maskUninterruptible# step = fromIO (uninterruptibleMask_ (toIO step))
unmaskAsyncExceptions# step = fromIO (interruptible (toIO step))

-- * Mutable variables

data MutVar# s a

foreign import prim "ref_new" newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)
foreign import prim "ref_read" readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)
foreign import prim "ref_write" writeMutVar# :: MutVar# s a -> a -> State# s -> State# s
foreign import prim "same_reference" reallyUnsafePtrEquality# :: a -> a -> Int#

sameMutVar# :: MutVar# s a -> MutVar# s a -> Int#
sameMutVar# a b = reallyUnsafePtrEquality# a b

-- | Gives the old value and the new.
atomicModifyMutVar_# :: MutVar# s a -> (a -> a) -> State# s -> (# State# s, a, a #)
atomicModifyMutVar_# var f s0 = case readMutVar# var s0 of
  (# s1, old #) -> let new = f old in (# writeMutVar# var new s1, old, new #)

-- | Gives the old value and the function's result, whose first component is the new value.
atomicModifyMutVar2# :: MutVar# s a -> (a -> (a, b)) -> State# s -> (# State# s, a, (a, b) #)
atomicModifyMutVar2# var f s0 = case readMutVar# var s0 of
  (# s1, old #) -> let pair = f old in (# writeMutVar# var (fst pair) s1, old, pair #)

atomicModifyMutVar# :: MutVar# s a -> (a -> (a, b)) -> State# s -> (# State# s, b #)
atomicModifyMutVar# var f s0 = case atomicModifyMutVar2# var f s0 of (# s1, _, pair #) -> (# s1, snd pair #)

-- | Gives 0 if it has made the change, and the value that is there now.
casMutVar# :: MutVar# s a -> a -> a -> State# s -> (# State# s, Int#, a #)
casMutVar# var expected new s0 = case readMutVar# var s0 of
  (# s1, old #) -> case reallyUnsafePtrEquality# old expected of
    0# -> (# s1, 1#, old #)
    _ -> (# writeMutVar# var new s1, 0#, new #)

-- * Stable pointers

newtype StablePtr# a = StablePtr# (StablePtr a)

makeStablePtr# :: a -> State# RealWorld -> (# State# RealWorld, StablePtr# a #)
makeStablePtr# x = fromIO (retype (newStablePtr x))

deRefStablePtr# :: StablePtr# a -> State# RealWorld -> (# State# RealWorld, a #)
deRefStablePtr# (StablePtr# stable) = fromIO (deRefStablePtr stable)

eqStablePtr# :: StablePtr# a -> StablePtr# a -> Int#
eqStablePtr# (StablePtr# a) (StablePtr# b) = if a == b then 1# else 0#

-- * Values that hold nothing

data Proxy# a
data Void#

foreign import link "Naira.Internal.Primop.State.nothing" proxy# :: Proxy# a
foreign import link "Naira.Internal.Primop.State.nothing" void# :: Void#

nothing :: ()
nothing = ()

-- * Coercion

foreign import prim "opaque" unsafeCoerce# :: a -> b
