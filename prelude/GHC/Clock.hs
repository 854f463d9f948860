-- | A clock that never jumps, and starts at no particular time.
module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import Data.Word (Word64)
import Naira.Internal.Clock

-- | The seconds.
getMonotonicTime :: IO Double
getMonotonicTime = (/ 1e9) . fromIntegral <$> nanoseconds Monotonic

-- | The nanoseconds.
getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = fromIntegral <$> nanoseconds Monotonic
