-- | The tactics of a merge that make values, and store them unevaluated.
module Naira.Internal.Merge.Lazy
  ( mapMissing, mapMaybeMissing, traverseMissing, traverseMaybeMissing, mapWhenMissing
  , zipWithMatched, zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched, mapWhenMatched, module Exports
  ) where

import Naira.Internal.Container
import Naira.Internal.Merge.Tactic
import Naira.Internal.Merge.Tactic as Exports
  ( contramapFirstWhenMatched, contramapSecondWhenMatched, dropMissing, filterAMissing, filterMissing, lmapWhenMissing
  , preserveMissing, preserveMissing', runWhenMatched, runWhenMissing )

-- | Changes each value.
mapMissing :: (Keyed t k, Applicative f) => (k -> x -> y) -> Missing t f k x y
mapMissing f = changing Lazy (\k x -> Just (f k x))

-- | Changes or drops each value.
mapMaybeMissing :: (Keyed t k, Applicative f) => (k -> x -> Maybe y) -> Missing t f k x y
mapMaybeMissing = changing Lazy

-- | 'mapMissing' with an effect.
traverseMissing :: (Keyed t k, Applicative f) => (k -> x -> f y) -> Missing t f k x y
traverseMissing = visiting Lazy

-- | 'mapMaybeMissing' with an effect.
traverseMaybeMissing :: (Keyed t k, Applicative f) => (k -> x -> f (Maybe y)) -> Missing t f k x y
traverseMaybeMissing = visitingMaybe Lazy

-- | Changes the values that a tactic makes.
mapWhenMissing :: (Keyed t k, Functor f) => (a -> b) -> Missing t f k x a -> Missing t f k x b
mapWhenMissing = afterMissing Lazy

-- | Combines the two values.
zipWithMatched :: Applicative f => (k -> x -> y -> z) -> Matched f k x y z
zipWithMatched f = zipWithMaybeMatched (\k x y -> Just (f k x y))

-- | Combines or drops the two values.
zipWithMaybeMatched :: Applicative f => (k -> x -> y -> Maybe z) -> Matched f k x y z
zipWithMaybeMatched f = Matched (\k x y -> pure (held Lazy (f k x y)))

-- | 'zipWithMatched' with an effect.
zipWithAMatched :: Applicative f => (k -> x -> y -> f z) -> Matched f k x y z
zipWithAMatched f = matching Lazy (\k x y -> Just <$> f k x y)

-- | 'zipWithMaybeMatched' with an effect.
zipWithMaybeAMatched :: Applicative f => (k -> x -> y -> f (Maybe z)) -> Matched f k x y z
zipWithMaybeAMatched = matching Lazy

-- | Changes the value that a tactic makes.
mapWhenMatched :: Functor f => (a -> b) -> Matched f k x y a -> Matched f k x y b
mapWhenMatched = afterMatched Lazy
