-- | Parallel evaluation with 'par' and 'pseq'.
module Control.Parallel (par, pseq) where

import Naira.Internal.Parallel
