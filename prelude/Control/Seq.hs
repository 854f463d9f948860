-- | Sequential strategies: how much of a value to evaluate.
module Control.Seq
  ( Strategy, using, withStrategy, r0, rseq, rdeepseq
  , seqList, seqListN, seqListNth, seqFoldable, seqMap, seqArray, seqArrayBounds
  , seqTuple2, seqTuple3, seqTuple4, seqTuple5, seqTuple6, seqTuple7, seqTuple8, seqTuple9
  ) where

import Control.DeepSeq (NFData (..))
import Data.Array (Array, bounds)
import Data.Map (Map, toList)

infixl 0 `using`

-- | Evaluates parts of a value.
type Strategy a = a -> ()

-- | Applies a strategy.
using :: a -> Strategy a -> a
x `using` strategy = strategy x `seq` x

-- | 'using', flipped.
withStrategy :: Strategy a -> a -> a
withStrategy = flip using

-- | Evaluates nothing.
r0 :: Strategy a
r0 _ = ()

-- | Evaluates to weak head normal form.
rseq :: Strategy a
rseq x = x `seq` ()

-- | Evaluates to normal form.
rdeepseq :: NFData a => Strategy a
rdeepseq = rnf

-- | A strategy for every element.
seqFoldable :: Foldable t => Strategy a -> Strategy (t a)
seqFoldable strategy = foldr (seq . strategy) ()

-- | A strategy for every element of a list.
seqList :: Strategy a -> Strategy [a]
seqList = seqFoldable

-- | A strategy for each of the first so many elements.
seqListN :: Int -> Strategy a -> Strategy [a]
seqListN count strategy = seqList strategy . take count

-- | A strategy for the element at an index, if there is one.
seqListNth :: Int -> Strategy a -> Strategy [a]
seqListNth index strategy = seqListN 1 strategy . drop index

-- | A strategy for every key, and one for every value.
seqMap :: Strategy k -> Strategy v -> Strategy (Map k v)
seqMap key item = seqList (seqTuple2 key item) . toList

-- | A strategy for every element of an array.
seqArray :: Strategy a -> Strategy (Array i a)
seqArray = seqFoldable

-- | A strategy for the bounds of an array.
seqArrayBounds :: Strategy i -> Strategy (Array i a)
seqArrayBounds strategy = seqTuple2 strategy strategy . bounds

-- | A strategy for each of 2 components.
seqTuple2 :: Strategy a -> Strategy b -> Strategy (a, b)
seqTuple2 s1 s2 (a, b) = s1 a `seq` s2 b

-- | A strategy for each of 3 components.
seqTuple3 :: Strategy a -> Strategy b -> Strategy c -> Strategy (a, b, c)
seqTuple3 s1 s2 s3 (a, b, c) = s1 a `seq` s2 b `seq` s3 c

-- | A strategy for each of 4 components.
seqTuple4 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy (a, b, c, d)
seqTuple4 s1 s2 s3 s4 (a, b, c, d) = s1 a `seq` s2 b `seq` s3 c `seq` s4 d

-- | A strategy for each of 5 components.
seqTuple5 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy (a, b, c, d, e)
seqTuple5 s1 s2 s3 s4 s5 (a, b, c, d, e) = s1 a `seq` s2 b `seq` s3 c `seq` s4 d `seq` s5 e

-- | A strategy for each of 6 components.
seqTuple6
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e
  -> Strategy f -> Strategy (a, b, c, d, e, f)
seqTuple6 s1 s2 s3 s4 s5 s6 (a, b, c, d, e, f) =
  s1 a `seq` s2 b `seq` s3 c `seq` s4 d `seq` s5 e `seq` s6 f

-- | A strategy for each of 7 components.
seqTuple7
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e
  -> Strategy f -> Strategy g -> Strategy (a, b, c, d, e, f, g)
seqTuple7 s1 s2 s3 s4 s5 s6 s7 (a, b, c, d, e, f, g) =
  s1 a `seq` s2 b `seq` s3 c `seq` s4 d `seq` s5 e `seq` s6 f `seq` s7 g

-- | A strategy for each of 8 components.
seqTuple8
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e
  -> Strategy f -> Strategy g -> Strategy h -> Strategy (a, b, c, d, e, f, g, h)
seqTuple8 s1 s2 s3 s4 s5 s6 s7 s8 (a, b, c, d, e, f, g, h) =
  s1 a `seq` s2 b `seq` s3 c `seq` s4 d `seq` s5 e `seq` s6 f `seq` s7 g `seq` s8 h

-- | A strategy for each of 9 components.
seqTuple9
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e
  -> Strategy f -> Strategy g -> Strategy h -> Strategy i -> Strategy (a, b, c, d, e, f, g, h, i)
seqTuple9 s1 s2 s3 s4 s5 s6 s7 s8 s9 (a, b, c, d, e, f, g, h, i) =
  s1 a `seq` s2 b `seq` s3 c `seq` s4 d `seq` s5 e `seq` s6 f `seq` s7 g `seq` s8 h `seq` s9 i
