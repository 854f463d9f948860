-- | Merging two maps by tactics for the keys that one or both have. New values are evaluated.
module Data.Map.Merge.Strict (module Exports) where

import Naira.Internal.Map.Merge as Exports
import Naira.Internal.Merge.Strict as Exports
