-- | International atomic time, which has no leap seconds.
module Data.Time.Clock.TAI
  ( AbsoluteTime, taiEpoch, addAbsoluteTime, diffAbsoluteTime, taiNominalDayStart
  , LeapSecondMap, utcDayLength, utcToTAITime, taiToUTCTime, taiClock
  ) where

import Data.Fixed (div')
import Naira.Internal.Clock
import Naira.Internal.NFData (NFData)
import Naira.Internal.Time.Clock
import Naira.Internal.Time.Day
import Naira.Internal.Time.Local
import Naira.Internal.Time.Parse ()

-- | A moment.
newtype AbsoluteTime = AbsoluteTime DiffTime deriving (Eq, Ord)

instance NFData AbsoluteTime

instance Show AbsoluteTime where
  show time = foldMap (show . utcToLocalTime utc) (taiToUTCTime (const (Just 0)) time) ++ " TAI"

-- | The start of 'Day' 0.
taiEpoch :: AbsoluteTime
taiEpoch = AbsoluteTime 0

-- | So much later.
addAbsoluteTime :: DiffTime -> AbsoluteTime -> AbsoluteTime
addAbsoluteTime interval (AbsoluteTime time) = AbsoluteTime (time + interval)

-- | How long the first is after the second.
diffAbsoluteTime :: AbsoluteTime -> AbsoluteTime -> DiffTime
diffAbsoluteTime (AbsoluteTime a) (AbsoluteTime b) = a - b

-- | The start of a day of atomic time.
taiNominalDayStart :: Day -> AbsoluteTime
taiNominalDayStart (ModifiedJulianDay n) = AbsoluteTime (fromInteger (86400 * n))

-- | How many seconds atomic time is ahead of UTC on each day, where that is known.
type LeapSecondMap = Day -> Maybe Int

-- | The length of a day of UTC.
utcDayLength :: LeapSecondMap -> Day -> Maybe DiffTime
utcDayLength ahead day = (\today tomorrow -> fromIntegral (86400 + tomorrow - today)) <$> ahead day <*> ahead (succ day)

-- | A time of UTC.
utcToTAITime :: LeapSecondMap -> UTCTime -> Maybe AbsoluteTime
utcToTAITime ahead (UTCTime day time) =
  (\n -> addAbsoluteTime (fromIntegral n + time) (taiNominalDayStart day)) <$> ahead day

-- | The time in UTC.
taiToUTCTime :: LeapSecondMap -> AbsoluteTime -> Maybe UTCTime
taiToUTCTime ahead moment@(AbsoluteTime time) = from (ModifiedJulianDay (time `div'` 86400))
  where
    from day = do
      elapsed <- diffAbsoluteTime moment <$> utcToTAITime ahead (UTCTime day 0)
      days <- div' elapsed <$> utcDayLength ahead day
      if days == 0 then Just (UTCTime day elapsed) else from (addDays days day)

-- | The system's atomic clock, and its smallest step.
taiClock :: Maybe (DiffTime, IO AbsoluteTime)
taiClock = Just (1e-9, (\n -> addAbsoluteTime (fromIntegral n * 1e-9) (taiNominalDayStart systemEpochDay))
  <$> nanoseconds Atomic)
