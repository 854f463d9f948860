-- | What the skeletons need of Naira's own libraries.
module Naira.Internal.Parallel (pseq) where

import GHC.Conc (pseq)
