-- | The functions of "Data.IntMap" that take or give a set of keys.
module Naira.Internal.IntMap.Keys (keysSet, restrictKeys, withoutKeys) where

import Data.IntSet (IntSet)
import qualified Data.IntSet as IntSet
import Naira.Internal.Container
import Naira.Internal.IntMap.Common
import Naira.Internal.IntMap.Store (fromList)

-- | The set of a map's keys.
keysSet :: IntMap a -> IntSet
keysSet t = IntSet.fromAscList (keys t)

-- | The entries whose keys are in a set, and those whose keys are not.
restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys t s = intersection t (candidates t s)
withoutKeys t s = difference t (candidates t s)

-- Holds the keys that the map and the set share. Only the smaller of the two is walked to its end.
candidates :: IntMap a -> IntSet -> IntMap ()
candidates t s = fromList Lazy [(key, ()) | key <- smaller (keys t) (IntSet.toList s)]
  where
    smaller (_ : js) (_ : ks) = smaller js ks
    smaller [] _ = [key | key <- keys t, IntSet.member key s]
    smaller _ [] = IntSet.toList s
