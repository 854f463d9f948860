-- | The system's clock, with no conversion.
module Data.Time.Clock.System
  ( SystemTime (..), getSystemTime, systemEpochDay, truncateSystemTimeLeapSecond, systemToUTCTime, utcToSystemTime
  , systemToTAITime
  ) where

import Data.Int (Int64)
import Data.Time.Clock.TAI
import Data.Word (Word32)
import Naira.Internal.Clock
import Naira.Internal.NFData (NFData)
import Naira.Internal.Time.Clock
import Naira.Internal.Time.Day

-- | The time since the start of 1970. A leap second has more than a second's nanoseconds.
data SystemTime = MkSystemTime { systemSeconds :: !Int64, systemNanoseconds :: !Word32 } deriving (Eq, Ord, Show)

instance NFData SystemTime

-- | The time now.
getSystemTime :: IO SystemTime
getSystemTime =
  (\n -> MkSystemTime (fromIntegral (n `div` 1000000000)) (fromIntegral (n `mod` 1000000000))) <$> nanoseconds Wall

-- | The last moment before a leap second, in place of one in it.
truncateSystemTimeLeapSecond :: SystemTime -> SystemTime
truncateSystemTimeLeapSecond (MkSystemTime seconds part) = MkSystemTime seconds (min 999999999 part)

-- | The time in UTC.
systemToUTCTime :: SystemTime -> UTCTime
systemToUTCTime (MkSystemTime seconds part) = case toInteger seconds `divMod` 86400 of
  (days, rest) -> UTCTime (addDays days systemEpochDay) (fromInteger rest + fromIntegral part * 1e-9)

-- | What the clock would read.
utcToSystemTime :: UTCTime -> SystemTime
utcToSystemTime (UTCTime day time) =
  MkSystemTime (fromInteger (86400 * diffDays day systemEpochDay + whole)) (floor ((time - fromInteger whole) * 1e9))
  where whole = min 86399 (floor time)

-- | The time, if the clock keeps atomic time.
systemToTAITime :: SystemTime -> AbsoluteTime
systemToTAITime (MkSystemTime seconds part) =
  addAbsoluteTime (fromIntegral seconds + fromIntegral part * 1e-9) (taiNominalDayStart systemEpochDay)
