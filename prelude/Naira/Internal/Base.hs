{-# LANGUAGE NoImplicitPrelude #-}

-- | Functions, failure, and the core of list fusion.
--
-- Note [Fusion]. The optimiser replaces @foldr c n (build g)@ by @g c n@, so a function that consumes a list with
-- 'foldr' and one that produces it with 'build' meet in one loop, with no list between them. Such functions are
-- marked INLINE, and mention @c@ once where they can, since it stands for the whole body of the consumer. A consumer
-- with an accumulator folds to a function, and marks its lambda with 'oneShot' so that it becomes a loop parameter.
--
-- Note [Ready cells]. Copying a list cell that is evaluated already costs far less than suspending the copy, and
-- cannot fail, so no program can tell the difference. Functions that copy lists do so for a few cells at a time,
-- which bounds the work that is wasted if the rest is never demanded, or if the list is cyclic.
module Naira.Internal.Base
  ( module Naira.Internal.Types
  , module Naira.Internal.Classes
  , id, const, flip, (.), ($), ($!), asTypeOf, until
  , fst, snd, curry, uncurry, maybe, either
  , foldr, build, seqList, append, map, (++), readyLimit, isReady, readyValue
  , error, errorAt, errorWithoutStackTrace, undefined, undefinedAt
  , matchFailure, noMethodError, recordSelectorError, recordConstructionError
  , raiseDivideByZero, raiseOverflow, raiseUnderflow, raiseRatioZeroDenominator
  ) where

import Naira.Internal.Classes
import Naira.Internal.Types

infixr 9 .
infixr 5 ++, `append`
infixr 0 $, $!, `seqList`

-- | The identity function.
id :: a -> a
id x = x
{-# INLINE id #-}

-- | The function that ignores its argument.
const :: a -> b -> a
const x _ = x
{-# INLINE const #-}

-- | Swaps a function's first two arguments.
flip :: (a -> b -> c) -> b -> a -> c
flip f b a = f a b
{-# INLINE flip #-}

-- | Composition.
(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)
{-# INLINE (.) #-}

-- | Application, with the lowest precedence.
($) :: (a -> b) -> a -> b
f $ x = f x
{-# INLINE ($) #-}

-- | Application that evaluates the argument first.
($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x
{-# INLINE ($!) #-}

-- | The first argument, at the type of the second.
asTypeOf :: a -> a -> a
asTypeOf x _ = x

-- | Applies a function repeatedly until the condition holds.
until :: (a -> Bool) -> (a -> a) -> a -> a
until done step = go
  where
    go x = if done x then x else go (step x)
{-# INLINE until #-}

-- | The first component of a pair.
fst :: (a, b) -> a
fst (a, _) = a
{-# INLINE fst #-}

-- | The second component of a pair.
snd :: (a, b) -> b
snd (_, b) = b
{-# INLINE snd #-}

-- | Passes two arguments as a pair.
curry :: ((a, b) -> c) -> a -> b -> c
curry f a b = f (a, b)
{-# INLINE curry #-}

-- | Passes a pair as two arguments, without evaluating it.
uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)
{-# INLINE uncurry #-}

-- | Case analysis of a 'Maybe'.
maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent present m = case m of { Nothing -> absent; Just a -> present a }
{-# INLINE maybe #-}

-- | Case analysis of an 'Either'.
either :: (a -> c) -> (b -> c) -> Either a b -> c
either left right e = case e of { Left a -> left a; Right b -> right b }
{-# INLINE either #-}

-- | Replaces the constructors of a list. See Note [Fusion].
foldr :: (a -> b -> b) -> b -> [a] -> b
foldr cons nil list = go list
  where
    go [] = nil
    go (x : xs) = cons x (go xs)
{-# INLINE foldr #-}

-- | Makes a list from a producer that is abstract in the constructors. See Note [Fusion].
build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build produce = produce (:) []
{-# INLINE build #-}

-- | 'seq' in front of a producer, which does not hide the producer from its consumer.
seqList :: a -> [b] -> [b]
seqList x xs = build (\cons nil -> x `seq` foldr cons nil xs)
{-# INLINE seqList #-}

-- | '++' as one shared function, for code where size matters more than fusion. See Note [Ready cells].
append :: [a] -> [a] -> [a]
append [] ys = ys
append xs ys = appendCells xs ys
{-# NOINLINE append #-}

foreign import prim "append_cells" appendCells :: [a] -> [a] -> [a]

-- | The most cells that are copied before they are demanded. See Note [Ready cells].
readyLimit :: Int
readyLimit = 32

-- | Whether a value has been evaluated already. See Note [Ready cells].
foreign import prim "is_ready" isReady :: a -> Bool

-- | A value that 'isReady' has accepted.
foreign import prim "ready_value" readyValue :: a -> a

-- | Applies a function to each element.
map :: (a -> b) -> [a] -> [b]
map f xs = build (\cons nil -> foldr (\x rest -> cons (f x) rest) nil xs)
{-# INLINE map #-}

-- | One list and then another.
(++) :: [a] -> [a] -> [a]
xs ++ ys = build (\cons nil -> foldr cons (foldr cons nil ys) xs)
{-# INLINE (++) #-}

-- | Throws an @ErrorCall@. The compiler turns each use into 'errorAt'.
error :: String -> a
error message = errorWithoutStackTrace message

-- | Throws an @ErrorCall@ that names the given source position.
errorAt :: String -> String -> a
errorAt position message = raiseErrorCall message (callStack "error" position)
{-# NOINLINE errorAt #-}

-- | Throws an @ErrorCall@ with no source position.
errorWithoutStackTrace :: String -> a
errorWithoutStackTrace message = raiseErrorCall message []
{-# NOINLINE errorWithoutStackTrace #-}

-- | Fails when evaluated. The compiler turns each use into 'undefinedAt'.
undefined :: a
undefined = errorWithoutStackTrace "Prelude.undefined"

-- | Fails, and names the given source position.
undefinedAt :: String -> a
undefinedAt position = raiseErrorCall "Prelude.undefined" (callStack "undefined" position)
{-# NOINLINE undefinedAt #-}

callStack :: String -> String -> String
callStack function position =
  "CallStack (from HasCallStack):\n  " `append` function `append` ", called at " `append` position

-- | The failures that compiled patterns, instances and records raise, each given its message.
matchFailure, noMethodError, recordSelectorError, recordConstructionError :: String -> a
matchFailure message = raisePatternMatchFail (append message "\n")
noMethodError message = raiseNoMethodError (append message "\n")
recordSelectorError message = raiseRecSelError message
recordConstructionError message = raiseRecConError (append message "\n")
{-# NOINLINE matchFailure #-}
{-# NOINLINE noMethodError #-}
{-# NOINLINE recordSelectorError #-}
{-# NOINLINE recordConstructionError #-}

-- Exceptions need Show, which needs this module, so these are forward references.
foreign import link "Naira.Internal.Exception.raiseErrorCall" raiseErrorCall :: String -> String -> a
foreign import link "Naira.Internal.Exception.raisePatternMatchFail" raisePatternMatchFail :: String -> a
foreign import link "Naira.Internal.Exception.raiseNoMethodError" raiseNoMethodError :: String -> a
foreign import link "Naira.Internal.Exception.raiseRecSelError" raiseRecSelError :: String -> a
foreign import link "Naira.Internal.Exception.raiseRecConError" raiseRecConError :: String -> a
foreign import link "Naira.Internal.Exception.raiseDivideByZero" raiseDivideByZero :: () -> a
foreign import link "Naira.Internal.Exception.raiseOverflow" raiseOverflow :: () -> a
foreign import link "Naira.Internal.Exception.raiseUnderflow" raiseUnderflow :: () -> a
foreign import link "Naira.Internal.Exception.raiseRatioZeroDenominator" raiseRatioZeroDenominator :: () -> a
