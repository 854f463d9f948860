-- | The types and functions of "Data.Time.Clock".
module Naira.Internal.Time.Clock
  ( DiffTime, secondsToDiffTime, picosecondsToDiffTime, diffTimeToPicoseconds
  , NominalDiffTime, secondsToNominalDiffTime, nominalDiffTimeToSeconds, nominalDay
  , UTCTime (..), addUTCTime, diffUTCTime, getCurrentTime, getTime_resolution, UniversalTime (..)
    -- * For "Data.Time.Clock.POSIX"
  , posixSecondsToUTCTime, utcTimeToPOSIXSeconds, getPOSIXTime, systemEpochDay
  ) where

import Data.Fixed
import Naira.Internal.Clock
import Naira.Internal.NFData (NFData)
import Naira.Internal.Time.Day

-- | Seconds as a clock measures them.
newtype DiffTime = DiffTime Pico deriving (Eq, Ord, Enum, Num, Real, Fractional, RealFrac)

-- | Seconds of UTC, where leap seconds do not count.
newtype NominalDiffTime = NominalDiffTime Pico deriving (Eq, Ord, Enum, Num, Real, Fractional, RealFrac)

instance Show DiffTime where show (DiffTime seconds) = showFixed True seconds ++ "s"
instance Show NominalDiffTime where show (NominalDiffTime seconds) = showFixed True seconds ++ "s"

-- | A day, and the time since its midnight, which is below 86,401 seconds.
data UTCTime = UTCTime { utctDay :: Day, utctDayTime :: DiffTime } deriving (Eq, Ord)

-- | Days of the Earth's rotation since the start of 'Day' 0.
newtype UniversalTime = ModJulianDate { getModJulianDate :: Rational } deriving (Eq, Ord)

instance NFData DiffTime
instance NFData NominalDiffTime
instance NFData UTCTime
instance NFData UniversalTime

-- | So many seconds, or picoseconds.
secondsToDiffTime, picosecondsToDiffTime :: Integer -> DiffTime
secondsToDiffTime = fromInteger
picosecondsToDiffTime = DiffTime . MkFixed

-- | The picoseconds.
diffTimeToPicoseconds :: DiffTime -> Integer
diffTimeToPicoseconds (DiffTime (MkFixed n)) = n

-- | So many seconds.
secondsToNominalDiffTime :: Pico -> NominalDiffTime
secondsToNominalDiffTime = NominalDiffTime

-- | The seconds.
nominalDiffTimeToSeconds :: NominalDiffTime -> Pico
nominalDiffTimeToSeconds (NominalDiffTime seconds) = seconds

-- | 86,400 seconds.
nominalDay :: NominalDiffTime
nominalDay = 86400

-- | 1 January 1970.
systemEpochDay :: Day
systemEpochDay = ModifiedJulianDay 40587

-- | The time so long after the start of 1970.
posixSecondsToUTCTime :: NominalDiffTime -> UTCTime
posixSecondsToUTCTime (NominalDiffTime (MkFixed n)) = case n `divMod` 86400000000000000 of
  (days, rest) -> UTCTime (addDays days systemEpochDay) (picosecondsToDiffTime rest)

-- | How long after the start of 1970 a time is.
utcTimeToPOSIXSeconds :: UTCTime -> NominalDiffTime
utcTimeToPOSIXSeconds (UTCTime day (DiffTime seconds)) =
  fromInteger (86400 * diffDays day systemEpochDay) + min nominalDay (NominalDiffTime seconds)

-- | So much later.
addUTCTime :: NominalDiffTime -> UTCTime -> UTCTime
addUTCTime interval = posixSecondsToUTCTime . (+ interval) . utcTimeToPOSIXSeconds

-- | How long the first is after the second.
diffUTCTime :: UTCTime -> UTCTime -> NominalDiffTime
diffUTCTime a b = utcTimeToPOSIXSeconds a - utcTimeToPOSIXSeconds b

-- | How long ago 1970 started.
getPOSIXTime :: IO NominalDiffTime
getPOSIXTime = NominalDiffTime . MkFixed . (* 1000) . toInteger <$> nanoseconds Wall

-- | The time now.
getCurrentTime :: IO UTCTime
getCurrentTime = posixSecondsToUTCTime <$> getPOSIXTime

-- | The smallest step of that clock.
getTime_resolution :: DiffTime
getTime_resolution = 1e-9
