-- | Merging two maps by tactics for the keys that one or both have. New values are stored unevaluated.
module Data.Map.Merge.Lazy (module Exports) where

import Naira.Internal.Map.Merge as Exports
import Naira.Internal.Merge.Lazy as Exports
