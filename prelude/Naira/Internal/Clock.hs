-- | The clocks of the system.
module Naira.Internal.Clock (Clock (..), nanoseconds) where

import Naira.Internal.Types (tagOf)

-- | The time since 1970, a time that never jumps, and the time since 1970 with leap seconds. The runtime knows them
-- by their order.
data Clock = Wall | Monotonic | Atomic

foreign import prim "clock_time" clockTime :: Int -> IO Int

-- | What a clock reads.
nanoseconds :: Clock -> IO Int
nanoseconds clock = clockTime (tagOf clock)
