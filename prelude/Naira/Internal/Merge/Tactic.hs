{-# LANGUAGE FunctionalDependencies #-}

-- | What a merge of two maps does with each key, for both types of map: the parts that store no new value.
module Naira.Internal.Merge.Tactic
  ( Keyed (..), Missing (..), Matched (..), runWhenMissing, runWhenMatched
  , dropMissing, preserveMissing, preserveMissing', filterMissing, filterAMissing
  , lmapWhenMissing, contramapFirstWhenMatched, contramapSecondWhenMatched
    -- * For the lazy and the strict interface
  , changing, visiting, visitingMaybe, matching, afterMissing, afterMatched
  ) where

import Control.Category (Category)
import qualified Control.Category as Category
import Control.Monad (ap)
import Naira.Internal.Container

-- | The types of map, with their keys.
class Traversable t => Keyed t k | t -> k where
  noEntries :: t a
  mapEntries :: Values -> (k -> a -> Maybe b) -> t a -> t b
  traverseEntries :: Applicative f => (k -> a -> f b) -> t a -> f (t b)

-- | What to do with keys that only one map has: with a whole part of that map, and with one entry.
data Missing t f k x y = Missing { missingPart :: t x -> f (t y), missingEntry :: k -> x -> f (Maybe y) }

-- | What to do with a key that both maps have.
newtype Matched f k x y z = Matched (k -> x -> y -> f (Maybe z))

-- | Applies a tactic to one entry.
runWhenMissing :: Missing t f k x y -> k -> x -> f (Maybe y)
runWhenMissing = missingEntry

-- | Applies a tactic to one key.
runWhenMatched :: Matched f k x y z -> k -> x -> y -> f (Maybe z)
runWhenMatched (Matched f) = f

-- | Drops the entries, in constant time.
dropMissing :: (Keyed t k, Applicative f) => Missing t f k x y
dropMissing = Missing (\_ -> pure noEntries) (\_ _ -> pure Nothing)

-- | Keeps the entries, in constant time.
preserveMissing :: Applicative f => Missing t f k x x
preserveMissing = Missing pure (\_ x -> pure (Just x))

-- | Keeps the entries, and evaluates their values.
preserveMissing' :: (Keyed t k, Applicative f) => Missing t f k x x
preserveMissing' = changing Strict (\_ x -> Just x)

-- | Keeps the entries that pass a test.
filterMissing :: (Keyed t k, Applicative f) => (k -> x -> Bool) -> Missing t f k x x
filterMissing passes = changing Lazy (\k x -> if passes k x then Just x else Nothing)

-- | 'filterMissing' with an effect in the test.
filterAMissing :: (Keyed t k, Applicative f) => (k -> x -> f Bool) -> Missing t f k x x
filterAMissing passes = visitingMaybe Lazy (\k x -> (\kept -> if kept then Just x else Nothing) <$> passes k x)

-- | Changes the values before a tactic sees them.
lmapWhenMissing :: Keyed t k => (b -> a) -> Missing t f k a x -> Missing t f k b x
lmapWhenMissing f (Missing part entry) = Missing (part . fmap f) (\k -> entry k . f)

-- | Changes the first value before a tactic sees it.
contramapFirstWhenMatched :: (b -> a) -> Matched f k a y z -> Matched f k b y z
contramapFirstWhenMatched f (Matched g) = Matched (\k -> g k . f)

-- | Changes the second value before a tactic sees it.
contramapSecondWhenMatched :: (b -> a) -> Matched f k x a z -> Matched f k x b z
contramapSecondWhenMatched f (Matched g) = Matched (\k x -> g k x . f)

-- | Changes or drops each value.
changing :: (Keyed t k, Applicative f) => Values -> (k -> x -> Maybe y) -> Missing t f k x y
changing values f = Missing (\t -> pure $! mapEntries values f t) (\k x -> pure $! held values (f k x))

-- | Changes each value with an effect.
visiting :: (Keyed t k, Applicative f) => Values -> (k -> x -> f y) -> Missing t f k x y
visiting values f = visitingMaybe values (\k x -> Just <$> f k x)

-- | Changes or drops each value with an effect.
visitingMaybe :: (Keyed t k, Applicative f) => Values -> (k -> x -> f (Maybe y)) -> Missing t f k x y
visitingMaybe values f =
  Missing (fmap (mapEntries values (const id)) . traverseEntries f) (\k x -> held values <$> f k x)

-- | Combines or drops two values with an effect.
matching :: Functor f => Values -> (k -> x -> y -> f (Maybe z)) -> Matched f k x y z
matching values f = Matched (\k x y -> held values <$> f k x y)

-- | Changes the values that a tactic makes.
afterMissing :: (Keyed t k, Functor f) => Values -> (a -> b) -> Missing t f k x a -> Missing t f k x b
afterMissing values f (Missing part entry) =
  Missing (fmap (mapEntries values (\_ -> Just . f)) . part) (\k x -> held values . fmap f <$> entry k x)

-- | Changes the value that a tactic makes.
afterMatched :: Functor f => Values -> (a -> b) -> Matched f k x y a -> Matched f k x y b
afterMatched values f (Matched g) = matching values (\k x y -> fmap f <$> g k x y)

andThen :: Monad f => f (Maybe a) -> (a -> f (Maybe b)) -> f (Maybe b)
andThen m next = m >>= maybe (return Nothing) next

instance (Keyed t k, Monad f) => Functor (Missing t f k x) where
  fmap = afterMissing Lazy

instance (Keyed t k, Monad f) => Applicative (Missing t f k x) where
  pure y = changing Lazy (\_ _ -> Just y)
  (<*>) = ap

instance (Keyed t k, Monad f) => Monad (Missing t f k x) where
  m >>= next = visitingMaybe Lazy (\k x -> missingEntry m k x `andThen` \y -> missingEntry (next y) k x)

instance (Keyed t k, Monad f) => Category (Missing t f k) where
  id = preserveMissing
  second . first = visitingMaybe Lazy (\k x -> missingEntry first k x `andThen` missingEntry second k)

instance Functor f => Functor (Matched f k x y) where
  fmap = afterMatched Lazy

instance Monad f => Applicative (Matched f k x y) where
  pure z = Matched (\_ _ _ -> pure (Just z))
  (<*>) = ap

instance Monad f => Monad (Matched f k x y) where
  Matched f >>= next = Matched (\k x y -> f k x y `andThen` \z -> runWhenMatched (next z) k x y)

instance Monad f => Category (Matched f k x) where
  id = Matched (\_ _ y -> pure (Just y))
  Matched second . Matched first = Matched (\k x y -> first k x y `andThen` second k x)
