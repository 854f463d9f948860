-- | The part of GHC's module that concerns deterministic parallelism.
module GHC.Conc (par, pseq, numCapabilities, getNumCapabilities) where

import Naira.Internal.Parallel

foreign import prim "pe_count" peCount :: Int

-- | The number of PEs in the job, over all ranks.
numCapabilities :: Int
numCapabilities = peCount

-- | 'numCapabilities', as an action.
getNumCapabilities :: IO Int
getNumCapabilities = return numCapabilities
