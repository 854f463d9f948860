-- | Strict state threads.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Naira.Internal.ST
