-- | Merging two maps by tactics for the keys that one or both have. New values are evaluated.
module Data.IntMap.Merge.Strict (module Exports) where

import Naira.Internal.IntMap.Merge as Exports
import Naira.Internal.Merge.Strict as Exports
