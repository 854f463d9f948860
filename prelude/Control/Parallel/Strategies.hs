-- | Evaluation strategies: how a value is evaluated, kept apart from what it is. A spark is a Naira process.
module Control.Parallel.Strategies
  ( Strategy, using, withStrategy, usingIO, withStrategyIO, dot
  , r0, rseq, rdeepseq, rpar, rparWith, evalSeq, SeqStrategy
  , evalTraversable, parTraversable
  , evalList, parList, evalListN, parListN, evalListNth, parListNth, evalListSplitAt, parListSplitAt
  , parListChunk, parMap, evalBuffer, parBuffer
  , evalTuple2, evalTuple3, evalTuple4, evalTuple5, evalTuple6, evalTuple7, evalTuple8, evalTuple9
  , parTuple2, parTuple3, parTuple4, parTuple5, parTuple6, parTuple7, parTuple8, parTuple9
  , ($|), ($||), (.|), (.||), (-|), (-||)
  , Eval, parEval, runEval, runEvalIO
  , Done, demanding, sparking, (>|), (>||), rwhnf, unEval
  , seqTraverse, parTraverse, seqList, seqPair, parPair, seqTriple, parTriple
  , NFData
  ) where

import Control.DeepSeq (NFData (..))
import Control.Monad.Fix (MonadFix (..), fix)
import Naira.Internal.Parallel (par, pseq)

infixl 0 `using`, `usingIO`, `demanding`, `sparking`
infixr 9 `dot`
infixl 6 $|, $||
infixl 9 .|, .||, -|, -||
infixr 2 >|
infixr 3 >||

-- | A result, and evaluation to be done before it is given.
data Eval a = Evaluated a

instance Functor Eval where
  fmap f (Evaluated x) = Evaluated (f x)

instance Applicative Eval where
  pure = Evaluated
  function <*> argument = function >>= \f -> fmap f argument

instance Monad Eval where
  step >>= next = step `pseq` case step of Evaluated x -> next x

instance MonadFix Eval where
  mfix f = fix (f . runEval)

-- | Does the evaluation, and gives the result.
runEval :: Eval a -> a
runEval (Evaluated x) = x

-- | Does the evaluation at this point among the actions.
runEvalIO :: Eval a -> IO a
runEvalIO step = return () >>= \_ -> case step of Evaluated x -> return x

-- | Does the evaluation in a process. The result refers to that process, which keeps it from being collected.
parEval :: Eval a -> Eval a
parEval step = step `par` Evaluated (runEval step)

-- | Evaluates parts of a value, and returns the same value.
type Strategy a = a -> Eval a

-- | A strategy of "Control.Seq".
type SeqStrategy a = a -> ()

-- | Applies a strategy.
using :: a -> Strategy a -> a
x `using` strategy = runEval (strategy x)

-- | 'using', flipped.
withStrategy :: Strategy a -> a -> a
withStrategy = flip using

-- | Applies a strategy at this point among the actions.
usingIO :: a -> Strategy a -> IO a
x `usingIO` strategy = runEvalIO (strategy x)

-- | 'usingIO', flipped.
withStrategyIO :: Strategy a -> a -> IO a
withStrategyIO = flip usingIO

-- | The right strategy, and then the left.
dot :: Strategy a -> Strategy a -> Strategy a
(outer `dot` inner) x = outer (x `using` inner)

-- | Evaluates nothing.
r0 :: Strategy a
r0 = Evaluated

-- | Evaluates to weak head normal form.
rseq :: Strategy a
rseq x = x `pseq` Evaluated x

-- | Evaluates to normal form.
rdeepseq :: NFData a => Strategy a
rdeepseq = evalSeq rnf

-- | Evaluates to weak head normal form in a process.
rpar :: Strategy a
rpar x = x `par` Evaluated x

-- | Applies a strategy in a process.
rparWith :: Strategy a -> Strategy a
rparWith strategy x = parEval (strategy x)

-- | Applies a strategy of "Control.Seq".
evalSeq :: SeqStrategy a -> Strategy a
evalSeq strategy x = strategy x `pseq` Evaluated x

-- | A strategy for every element: in turn, or each in a process.
evalTraversable, parTraversable :: Traversable t => Strategy a -> Strategy (t a)
evalTraversable = traverse
parTraversable = traverse . rparWith

-- | A strategy for every element of a list: in turn, or each in a process.
evalList, parList :: Strategy a -> Strategy [a]
evalList strategy = go
  where
    go [] = return []
    go (x : xs) = (:) <$> strategy x <*> go xs
parList = evalList . rparWith

-- | A strategy for so many elements, and another for the rest: in turn, or each in a process.
evalListSplitAt, parListSplitAt :: Int -> Strategy [a] -> Strategy [a] -> Strategy [a]
evalListSplitAt count front back xs = (++) <$> front first <*> back rest
  where (first, rest) = splitAt count xs
parListSplitAt count front back = evalListSplitAt count (rparWith front) (rparWith back)

-- | A strategy for each of the first so many elements: in turn, or each in a process.
evalListN, parListN :: Int -> Strategy a -> Strategy [a]
evalListN count strategy = evalListSplitAt count (evalList strategy) r0
parListN count = evalListN count . rparWith

-- | A strategy for the element at an index, if there is one: at once, or in a process.
evalListNth, parListNth :: Int -> Strategy a -> Strategy [a]
evalListNth index strategy = evalListSplitAt index r0 (evalListN 1 strategy)
parListNth index = evalListNth index . rparWith

-- | A strategy for every element, with a process for each run of so many.
parListChunk :: Int -> Strategy a -> Strategy [a]
parListChunk size strategy xs
  | size <= 1 = parList strategy xs
  | otherwise = concat <$> parList (evalList strategy) (chunks xs)
  where
    chunks [] = []
    chunks ys = let (chunk, rest) = splitAt size ys in chunk : chunks rest

-- | 'map', with a process that applies the strategy to each result.
parMap :: Strategy b -> (a -> b) -> [a] -> [b]
parMap strategy f xs = map f xs `using` parList strategy

-- | A strategy for the elements of a stream, so many ahead of its consumer: in turn, or each in a process.
evalBuffer, parBuffer :: Int -> Strategy a -> Strategy [a]
evalBuffer size strategy = buffer pseq size . map (`using` strategy)
parBuffer size strategy = buffer par size . map (`using` strategy)

buffer :: (a -> [a] -> [a]) -> Int -> Strategy [a]
buffer start size xs = Evaluated (follow xs (lead size xs))
  where
    lead count (y : ys) | count > 0 = y `start` lead (count - 1) ys
    lead _ ys = ys
    follow (y : ys) (next : ahead) = next `start` (y : follow ys ahead)
    follow ys _ = ys
{-# INLINE buffer #-}

-- | A strategy for each of 2 components: in turn, or each in a process.
evalTuple2, parTuple2 :: Strategy a -> Strategy b -> Strategy (a, b)
evalTuple2 s1 s2 (a, b) = (,) <$> s1 a <*> s2 b
parTuple2 s1 s2 = evalTuple2 (rparWith s1) (rparWith s2)

-- | A strategy for each of 3 components: in turn, or each in a process.
evalTuple3, parTuple3 :: Strategy a -> Strategy b -> Strategy c -> Strategy (a, b, c)
evalTuple3 s1 s2 s3 (a, b, c) = (,,) <$> s1 a <*> s2 b <*> s3 c
parTuple3 s1 s2 s3 = evalTuple3 (rparWith s1) (rparWith s2) (rparWith s3)

-- | A strategy for each of 4 components: in turn, or each in a process.
evalTuple4, parTuple4 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy (a, b, c, d)
evalTuple4 s1 s2 s3 s4 (a, b, c, d) = (,,,) <$> s1 a <*> s2 b <*> s3 c <*> s4 d
parTuple4 s1 s2 s3 s4 = evalTuple4 (rparWith s1) (rparWith s2) (rparWith s3) (rparWith s4)

-- | A strategy for each of 5 components: in turn, or each in a process.
evalTuple5, parTuple5 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy (a, b, c, d, e)
evalTuple5 s1 s2 s3 s4 s5 (a, b, c, d, e) = (,,,,) <$> s1 a <*> s2 b <*> s3 c <*> s4 d <*> s5 e
parTuple5 s1 s2 s3 s4 s5 =
  evalTuple5 (rparWith s1) (rparWith s2) (rparWith s3) (rparWith s4) (rparWith s5)

-- | A strategy for each of 6 components: in turn, or each in a process.
evalTuple6, parTuple6
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e
  -> Strategy f -> Strategy (a, b, c, d, e, f)
evalTuple6 s1 s2 s3 s4 s5 s6 (a, b, c, d, e, f) =
  (,,,,,) <$> s1 a <*> s2 b <*> s3 c <*> s4 d <*> s5 e <*> s6 f
parTuple6 s1 s2 s3 s4 s5 s6 =
  evalTuple6 (rparWith s1) (rparWith s2) (rparWith s3) (rparWith s4) (rparWith s5)
    (rparWith s6)

-- | A strategy for each of 7 components: in turn, or each in a process.
evalTuple7, parTuple7
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e
  -> Strategy f -> Strategy g -> Strategy (a, b, c, d, e, f, g)
evalTuple7 s1 s2 s3 s4 s5 s6 s7 (a, b, c, d, e, f, g) =
  (,,,,,,) <$> s1 a <*> s2 b <*> s3 c <*> s4 d <*> s5 e <*> s6 f <*> s7 g
parTuple7 s1 s2 s3 s4 s5 s6 s7 =
  evalTuple7 (rparWith s1) (rparWith s2) (rparWith s3) (rparWith s4) (rparWith s5)
    (rparWith s6) (rparWith s7)

-- | A strategy for each of 8 components: in turn, or each in a process.
evalTuple8, parTuple8
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e
  -> Strategy f -> Strategy g -> Strategy h -> Strategy (a, b, c, d, e, f, g, h)
evalTuple8 s1 s2 s3 s4 s5 s6 s7 s8 (a, b, c, d, e, f, g, h) =
  (,,,,,,,) <$> s1 a <*> s2 b <*> s3 c <*> s4 d <*> s5 e <*> s6 f <*> s7 g <*> s8 h
parTuple8 s1 s2 s3 s4 s5 s6 s7 s8 =
  evalTuple8 (rparWith s1) (rparWith s2) (rparWith s3) (rparWith s4) (rparWith s5)
    (rparWith s6) (rparWith s7) (rparWith s8)

-- | A strategy for each of 9 components: in turn, or each in a process.
evalTuple9, parTuple9
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e
  -> Strategy f -> Strategy g -> Strategy h -> Strategy i -> Strategy (a, b, c, d, e, f, g, h, i)
evalTuple9 s1 s2 s3 s4 s5 s6 s7 s8 s9 (a, b, c, d, e, f, g, h, i) =
  (,,,,,,,,) <$> s1 a <*> s2 b <*> s3 c <*> s4 d <*> s5 e <*> s6 f <*> s7 g <*> s8 h <*> s9 i
parTuple9 s1 s2 s3 s4 s5 s6 s7 s8 s9 =
  evalTuple9 (rparWith s1) (rparWith s2) (rparWith s3) (rparWith s4) (rparWith s5)
    (rparWith s6) (rparWith s7) (rparWith s8) (rparWith s9)

-- | Application, with a strategy for the argument: first, or in a process.
($|), ($||) :: (a -> b) -> Strategy a -> a -> b
(f $| strategy) x = let y = x `using` strategy in y `pseq` f y
(f $|| strategy) x = let y = x `using` strategy in y `par` f y

-- | Composition, with a strategy for the value in between: first, or in a process.
(.|), (.||) :: (b -> c) -> Strategy b -> (a -> b) -> a -> c
(f .| strategy) g = (f $| strategy) . g
(f .|| strategy) g = (f $|| strategy) . g

-- | Composition from left to right, with a strategy for the value in between: first, or in a process.
(-|), (-||) :: (a -> b) -> Strategy b -> (b -> c) -> a -> c
(f -| strategy) g = (g .| strategy) f
(f -|| strategy) g = (g .|| strategy) f

-- | What a strategy returned in the first version of this interface.
type Done = ()

-- | Older names for 'pseq' and 'par', flipped.
demanding, sparking :: a -> Done -> a
demanding x done = done `pseq` x
sparking x done = done `par` x

-- | Older names for 'pseq' and 'par'.
(>|), (>||) :: Done -> Done -> Done
first >| second = first `pseq` second
first >|| second = first `par` second

-- | An older name for 'rseq'.
rwhnf :: Strategy a
rwhnf = rseq

-- | An older name for 'runEval'.
unEval :: Eval a -> a
unEval = runEval

-- | Older names for 'evalTraversable' and 'parTraversable'.
seqTraverse, parTraverse :: Traversable t => Strategy a -> Strategy (t a)
seqTraverse = evalTraversable
parTraverse = parTraversable

-- | An older name for 'evalList'.
seqList :: Strategy a -> Strategy [a]
seqList = evalList

-- | Older names for 'evalTuple2' and 'parTuple2'.
seqPair, parPair :: Strategy a -> Strategy b -> Strategy (a, b)
seqPair = evalTuple2
parPair = parTuple2

-- | Older names for 'evalTuple3' and 'parTuple3'.
seqTriple, parTriple :: Strategy a -> Strategy b -> Strategy c -> Strategy (a, b, c)
seqTriple = evalTuple3
parTriple = parTuple3
