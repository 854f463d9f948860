-- | The types and functions of "Data.Time.LocalTime".
module Naira.Internal.Time.Local
  ( TimeZone (..), utc, minutesToTimeZone, hoursToTimeZone, timeZoneOffsetString, timeZoneOffsetString'
  , getTimeZone, getCurrentTimeZone
  , TimeOfDay (..), midnight, midday, makeTimeOfDayValid, timeToTimeOfDay, timeOfDayToTime
  , timeToDaysAndTimeOfDay, daysAndTimeOfDayToTime, dayFractionToTimeOfDay, timeOfDayToDayFraction
  , utcToLocalTimeOfDay, localToUTCTimeOfDay
  , CalendarDiffTime (..), calendarTimeDays, calendarTimeTime, scaleCalendarDiffTime
  , LocalTime (..), addLocalTime, diffLocalTime, utcToLocalTime, localTimeToUTC, ut1ToLocalTime, localTimeToUT1
  , ZonedTime (..), utcToZonedTime, zonedTimeToUTC, getZonedTime, utcToLocalZonedTime
  ) where

import Data.Fixed
import Naira.Internal.NFData (NFData)
import Naira.Internal.Time.Clock
import Naira.Internal.Time.Day

-- | How far ahead of UTC a zone is, whether only for the summer, and its name.
data TimeZone = TimeZone { timeZoneMinutes :: Int, timeZoneSummerOnly :: Bool, timeZoneName :: String }
  deriving (Eq, Ord)

instance Show TimeZone where
  show zone = if null (timeZoneName zone) then timeZoneOffsetString zone else timeZoneName zone

-- | UTC itself.
utc :: TimeZone
utc = TimeZone 0 False "UTC"

-- | The zone without a name that is so far ahead.
minutesToTimeZone, hoursToTimeZone :: Int -> TimeZone
minutesToTimeZone minutes = TimeZone minutes False ""
hoursToTimeZone = minutesToTimeZone . (* 60)

-- | Text such as @-0800@.
timeZoneOffsetString :: TimeZone -> String
timeZoneOffsetString = timeZoneOffsetString' (Just '0')

-- | The same, with any padding or none.
timeZoneOffsetString' :: Maybe Char -> TimeZone -> String
timeZoneOffsetString' padding (TimeZone minutes _ _) =
  (if minutes < 0 then '-' else '+') : foldMap (replicate (4 - length digits)) padding ++ digits
  where digits = show (abs minutes `div` 60 * 100 + abs minutes `mod` 60)

foreign import prim "zone_offset" zoneOffset :: Int -> IO Int
foreign import prim "zone_name" zoneName :: Int -> IO String

-- | The system's zone at a time.
getTimeZone :: UTCTime -> IO TimeZone
getTimeZone time = do
  let seconds = floor (utcTimeToPOSIXSeconds time)
  offset <- zoneOffset seconds
  TimeZone (offset `div` 120) (odd offset) <$> zoneName seconds

-- | The system's zone now.
getCurrentTimeZone :: IO TimeZone
getCurrentTimeZone = getCurrentTime >>= getTimeZone

-- | What a clock on the wall shows. A leap second is second 60.
data TimeOfDay = TimeOfDay { todHour, todMin :: Int, todSec :: Pico } deriving (Eq, Ord)

instance Show TimeOfDay where
  show (TimeOfDay h m s) = padded 2 h ++ ":" ++ padded 2 m ++ ":" ++ ['0' | s >= 0, s < 10] ++ showFixed True s

-- | 00:00 and 12:00.
midnight, midday :: TimeOfDay
midnight = TimeOfDay 0 0 0
midday = TimeOfDay 12 0 0

-- | A time of day, if each part is in range.
makeTimeOfDayValid :: Int -> Int -> Pico -> Maybe TimeOfDay
makeTimeOfDayValid h m s = TimeOfDay <$> within 0 23 h <*> within 0 59 m <*> within 0 (pred 61) s

-- | The time of day so long after midnight. What is past the end of the day is in its last minute.
timeToTimeOfDay :: DiffTime -> TimeOfDay
timeToTimeOfDay time = TimeOfDay (minutes `div` 60) (minutes `mod` 60) (realToFrac time - 60 * fromIntegral minutes)
  where minutes = min 1439 (time `div'` 60)

-- | The time since midnight.
timeOfDayToTime :: TimeOfDay -> DiffTime
timeOfDayToTime (TimeOfDay h m s) = fromIntegral (3600 * h + 60 * m) + realToFrac s

-- | Whole days, and the rest.
timeToDaysAndTimeOfDay :: NominalDiffTime -> (Integer, TimeOfDay)
timeToDaysAndTimeOfDay time = timeToTimeOfDay . realToFrac <$> divMod' time nominalDay

-- | The sum of days and a time of day.
daysAndTimeOfDayToTime :: Integer -> TimeOfDay -> NominalDiffTime
daysAndTimeOfDayToTime days time = fromInteger days * nominalDay + realToFrac (timeOfDayToTime time)

-- | The time of day when this part of the day is over.
dayFractionToTimeOfDay :: Rational -> TimeOfDay
dayFractionToTimeOfDay = timeToTimeOfDay . fromRational . (* 86400)

-- | The part of the day that is over.
timeOfDayToDayFraction :: TimeOfDay -> Rational
timeOfDayToDayFraction = (/ 86400) . toRational . timeOfDayToTime

-- | The time of day in a zone or in UTC, and the change of date.
utcToLocalTimeOfDay, localToUTCTimeOfDay :: TimeZone -> TimeOfDay -> (Integer, TimeOfDay)
utcToLocalTimeOfDay zone (TimeOfDay h m s) = case (60 * h + m + timeZoneMinutes zone) `divMod` 1440 of
  (days, minutes) -> (toInteger days, TimeOfDay (minutes `div` 60) (minutes `mod` 60) s)
localToUTCTimeOfDay = utcToLocalTimeOfDay . minutesToTimeZone . negate . timeZoneMinutes

-- | A span of months and seconds.
data CalendarDiffTime = CalendarDiffTime { ctMonths :: Integer, ctTime :: NominalDiffTime } deriving (Eq)

instance Show CalendarDiffTime where
  show (CalendarDiffTime m t) = "P" ++ show m ++ "MT" ++ showFixed True (nominalDiffTimeToSeconds t) ++ "S"

instance Semigroup CalendarDiffTime where
  CalendarDiffTime m s <> CalendarDiffTime n t = CalendarDiffTime (m + n) (s + t)
instance Monoid CalendarDiffTime where mempty = CalendarDiffTime 0 0

-- | A span with its days as seconds.
calendarTimeDays :: CalendarDiffDays -> CalendarDiffTime
calendarTimeDays (CalendarDiffDays m d) = CalendarDiffTime m (fromInteger d * nominalDay)

-- | A span of no months.
calendarTimeTime :: NominalDiffTime -> CalendarDiffTime
calendarTimeTime = CalendarDiffTime 0

-- | A multiple of a span.
scaleCalendarDiffTime :: Integer -> CalendarDiffTime -> CalendarDiffTime
scaleCalendarDiffTime k (CalendarDiffTime m t) = CalendarDiffTime (k * m) (fromInteger k * t)

-- | A date and a time of day, in no zone.
data LocalTime = LocalTime { localDay :: Day, localTimeOfDay :: TimeOfDay } deriving (Eq, Ord)

instance Show LocalTime where show (LocalTime day time) = show day ++ " " ++ show time

-- | So much later.
addLocalTime :: NominalDiffTime -> LocalTime -> LocalTime
addLocalTime interval = utcToLocalTime utc . addUTCTime interval . localTimeToUTC utc

-- | How long the first is after the second.
diffLocalTime :: LocalTime -> LocalTime -> NominalDiffTime
diffLocalTime a b = diffUTCTime (localTimeToUTC utc a) (localTimeToUTC utc b)

-- | The time in a zone.
utcToLocalTime :: TimeZone -> UTCTime -> LocalTime
utcToLocalTime zone (UTCTime day time) =
  let (days, local) = utcToLocalTimeOfDay zone (timeToTimeOfDay time) in LocalTime (addDays days day) local

-- | The time in UTC.
localTimeToUTC :: TimeZone -> LocalTime -> UTCTime
localTimeToUTC zone (LocalTime day local) =
  let (days, time) = localToUTCTimeOfDay zone local in UTCTime (addDays days day) (timeOfDayToTime time)

-- | The mean solar time at so many degrees east.
ut1ToLocalTime :: Rational -> UniversalTime -> LocalTime
ut1ToLocalTime east (ModJulianDate date) =
  let (day, part) = divMod' (date + east / 360) 1 in LocalTime (ModifiedJulianDay day) (dayFractionToTimeOfDay part)

-- | The opposite of that.
localTimeToUT1 :: Rational -> LocalTime -> UniversalTime
localTimeToUT1 east (LocalTime (ModifiedJulianDay day) time) =
  ModJulianDate (fromInteger day + timeOfDayToDayFraction time - east / 360)

-- | A local time with its zone.
data ZonedTime = ZonedTime { zonedTimeToLocalTime :: LocalTime, zonedTimeZone :: TimeZone }

instance Show ZonedTime where show (ZonedTime time zone) = show time ++ " " ++ show zone
instance Show UTCTime where show = show . utcToZonedTime utc
instance Show UniversalTime where show = show . ut1ToLocalTime 0

instance NFData TimeZone
instance NFData TimeOfDay
instance NFData LocalTime
instance NFData ZonedTime

-- | The time in a zone.
utcToZonedTime :: TimeZone -> UTCTime -> ZonedTime
utcToZonedTime zone time = ZonedTime (utcToLocalTime zone time) zone

-- | The time in UTC.
zonedTimeToUTC :: ZonedTime -> UTCTime
zonedTimeToUTC (ZonedTime time zone) = localTimeToUTC zone time

-- | A time in the system's zone.
utcToLocalZonedTime :: UTCTime -> IO ZonedTime
utcToLocalZonedTime time = (`utcToZonedTime` time) <$> getTimeZone time

-- | The time now, in the system's zone.
getZonedTime :: IO ZonedTime
getZonedTime = getCurrentTime >>= utcToLocalZonedTime
