{-# LANGUAGE FunctionalDependencies #-}

-- | Merging two of "Data.Map" by tactics.
module Naira.Internal.Map.Merge (WhenMissing, WhenMatched, SimpleWhenMissing, SimpleWhenMatched, merge, mergeA) where

import Control.Applicative (liftA3)
import Data.Functor.Identity (Identity (..))
import Naira.Internal.Container
import Naira.Internal.Map.Common ()
import qualified Naira.Internal.Map.Store as Store
import Naira.Internal.Map.Tree hiding (merge)
import Naira.Internal.Merge.Tactic

-- | What to do with keys that only one map has.
type WhenMissing f k = Missing (Map k) f k

-- | What to do with a key that both maps have.
type WhenMatched = Matched

-- | 'WhenMissing' with no effect.
type SimpleWhenMissing k = WhenMissing Identity k

-- | 'WhenMatched' with no effect.
type SimpleWhenMatched = Matched Identity

instance Keyed (Map k) k where
  noEntries = Tip
  mapEntries = Store.mapMaybeWithKey
  traverseEntries = Store.traverseWithKey Lazy

-- | Combines two maps, given what to do with the keys of the first alone, of the second alone, and of both.
merge
  :: Ord k => SimpleWhenMissing k a c -> SimpleWhenMissing k b c -> SimpleWhenMatched k a b c -> Map k a -> Map k b
  -> Map k c
merge first second both s t = runIdentity (mergeA first second both s t)
{-# INLINE merge #-}

-- | 'merge' with effects, which run in the order of the keys.
mergeA
  :: (Applicative f, Ord k)
  => WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c -> Map k a -> Map k b -> f (Map k c)
mergeA first second (Matched both) = go
  where
    go s Tip = missingPart first s
    go Tip t = missingPart second t
    go (Node _ k x l r) t = case splitAround k t of
      Split below found above ->
        liftA3 (\l' new r' -> linkMaybe k new l' r') (go l below) (maybe (missingEntry first k x) (both k x) found)
          (go r above)
{-# INLINE mergeA #-}
