-- | Time as seconds since the start of 1970, without leap seconds.
module Data.Time.Clock.POSIX
  ( POSIXTime, posixDayLength, posixSecondsToUTCTime, utcTimeToPOSIXSeconds, systemToPOSIXTime, getPOSIXTime
  , getCurrentTime
  ) where

import Data.Time.Clock.System (SystemTime (..))
import Naira.Internal.Time.Clock

-- | The seconds.
type POSIXTime = NominalDiffTime

-- | 86,400 seconds.
posixDayLength :: NominalDiffTime
posixDayLength = nominalDay

-- | What the system's clock reads.
systemToPOSIXTime :: SystemTime -> POSIXTime
systemToPOSIXTime (MkSystemTime seconds nanoseconds) = fromIntegral seconds + fromIntegral nanoseconds * 1e-9
