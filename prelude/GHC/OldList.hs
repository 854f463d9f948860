{-# LANGUAGE NoImplicitPrelude #-}

-- | "Data.List", with its folds at list type.
module GHC.OldList (module Exports, find, maximumBy, minimumBy, mapAccumL, mapAccumR) where

import qualified Data.List as Any
import Data.List as Exports hiding
  ( all, and, any, concat, concatMap, elem, find, foldl, foldl', foldl1, foldr, foldr1, length, mapAccumL, mapAccumR
  , maximum, maximumBy, minimum, minimumBy, notElem, null, or, product, sum )
import GHC.List as Exports hiding (errorEmptyList)
import Naira.Internal.Types

-- | The first element that passes a test.
find :: (a -> Bool) -> [a] -> Maybe a
find = Any.find

-- | The last of the greatest elements, and the first of the least.
maximumBy, minimumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy = Any.maximumBy
minimumBy = Any.minimumBy

-- | Maps with an accumulator, from the left or from the right.
mapAccumL, mapAccumR :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL = Any.mapAccumL
mapAccumR = Any.mapAccumR
