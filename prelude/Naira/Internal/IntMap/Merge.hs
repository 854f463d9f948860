{-# LANGUAGE FunctionalDependencies #-}

-- | Merging two of "Data.IntMap" by tactics.
module Naira.Internal.IntMap.Merge (WhenMissing, WhenMatched, SimpleWhenMissing, SimpleWhenMatched, merge, mergeA) where

import Control.Applicative (liftA2, liftA3)
import Data.Functor.Identity (Identity (..))
import Naira.Internal.Container
import Naira.Internal.IntMap.Common (union)
import qualified Naira.Internal.IntMap.Store as Store
import Naira.Internal.IntMap.Trie hiding (merge)
import Naira.Internal.Merge.Tactic

-- | What to do with keys that only one map has.
type WhenMissing f = Missing IntMap f Key

-- | What to do with a key that both maps have.
type WhenMatched f = Matched f Key

-- | 'WhenMissing' with no effect.
type SimpleWhenMissing = WhenMissing Identity

-- | 'WhenMatched' with no effect.
type SimpleWhenMatched = WhenMatched Identity

instance Keyed IntMap Int where
  noEntries = Nil
  mapEntries = Store.mapMaybeWithKey
  traverseEntries = Store.traverseWithKey Lazy

-- | Combines two maps, given what to do with the keys of the first alone, of the second alone, and of both.
merge :: SimpleWhenMissing a c -> SimpleWhenMissing b c -> SimpleWhenMatched a b c -> IntMap a -> IntMap b -> IntMap c
merge first second (Matched both) =
  Store.mergeWithKey Lazy (\k x y -> runIdentity (both k x y)) (runIdentity . missingPart first)
    (runIdentity . missingPart second)
{-# INLINE merge #-}

-- | 'merge' with effects, which run in the order of the keys.
mergeA :: Applicative f => WhenMissing f a c -> WhenMissing f b c -> WhenMatched f a b c -> IntMap a -> IntMap b
  -> f (IntMap c)
mergeA first second (Matched both) = go
  where
    go s Nil = missingPart first s
    go Nil t = missingPart second t
    go (Branch p sl sr) (Branch q tl tr) | p == q = liftA2 (branch p) (go sl tl) (go sr tr)
    go (Branch pivot l r) t = case splitAround pivot t of
      Split below found above -> liftA2 union (go l below) (go r (leafMaybe pivot found `union` above))
    go (Leaf k x) t = case splitAround k t of
      Split below found above -> liftA3 (\l new r -> l `union` leafMaybe k new `union` r)
        (go Nil below) (maybe (missingEntry first k x) (both k x) found) (go Nil above)
