-- | Asking for a garbage collection.
module System.Mem (performGC, performMajorGC, performMinorGC) where

-- | Collects this PE's whole heap.
foreign import prim "collect_garbage" performGC :: IO ()

-- | 'performGC'.
performMajorGC, performMinorGC :: IO ()
performMajorGC = performGC
performMinorGC = performGC
