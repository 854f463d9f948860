-- | Merging two maps by tactics for the keys that one or both have. New values are stored unevaluated.
module Data.IntMap.Merge.Lazy (module Exports) where

import Naira.Internal.IntMap.Merge as Exports
import Naira.Internal.Merge.Lazy as Exports
