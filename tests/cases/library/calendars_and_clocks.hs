-- Calendars over many days as digests, every field of a layout in each style, and reading times back.
import Data.List (foldl')
import Data.Time
import Data.Time.Calendar.Easter
import Data.Time.Calendar.Julian
import Data.Time.Calendar.OrdinalDate
import Data.Time.Calendar.WeekDate
import Data.Time.Clock.POSIX
import Data.Time.Clock.System
import Data.Time.Clock.TAI
import Data.Time.Format.ISO8601
import GHC.Clock (getMonotonicTime)

digest :: Show a => String -> (Day -> a) -> IO ()
digest name f = putStrLn (name ++ " " ++ show (foldl' (\h c -> (h * 31 + fromEnum c) `mod` 1000003) 0 (concatMap (show . f) days)))
  where days = [fromGregorian 2019 12 20 .. fromGregorian 2021 1 10] ++ map ModifiedJulianDay [-900000, -897777 .. 200000]

fields :: FormatTime t => t -> String -> IO ()
fields time style = putStrLn (unwords [c : '=' : text | c <- ['a' .. 'z'] ++ ['A' .. 'Z'], c `notElem` "ntE", let text = formatTime defaultTimeLocale ('%' : style ++ [c]) time, text /= ""])

parse :: ParseTime t => (String, String) -> Maybe t
parse = uncurry (parseTimeM True defaultTimeLocale)

main :: IO ()
main = do
  let leap = fromGregorian 2020 1 31
      year day = case toGregorian day of (y, _, _) -> y
  digest "dates" (\day -> (day, toOrdinalDate day, showWeekDate day, showJulian day, dayOfWeek day, mondayStartWeek day, sundayStartWeek day))
  digest "back" (\day -> let y = year day in (fromWeekDate y 53 9, fromWeekDateValid y 53 1, fromSundayStartWeekValid y 0 3, fromMondayStartWeek y 7 7, fromJulian y 2 30))
  digest "add" (\day -> (addGregorianMonthsClip 13 day, addGregorianMonthsRollOver (-1) day, addJulianYearsRollOver 1 day))
  digest "diff" (\day -> (diffGregorianDurationClip day leap, diffGregorianDurationRollOver leap day))
  digest "easter" (\day -> (gregorianEaster (year day), orthodoxEaster (max 1 (year day))))
  let zoned = ZonedTime (LocalTime (fromGregorian 987 3 5) (TimeOfDay 4 7 8.25)) (minutesToTimeZone (-330))
      moment = UTCTime leap 86400.5
  mapM_ (fields zoned) ["", "0", "_", "-", "6", "^", "E"] >> fields moment "" >> fields leap "#"
  mapM_ (fields (CalendarDiffTime 14 1000000.25)) ["", "0", "E", "0E", "4"] >> fields (-61.5 :: NominalDiffTime) "E" >> fields calendarWeek ""
  print (formatTime defaultTimeLocale "%%a%n %" leap, zoned, moment, addUTCTime 1.5 moment, diffUTCTime moment (posixSecondsToUTCTime 0), [Friday .. Monday])
  print (utcToSystemTime moment, utcToTAITime (const (Just 37)) moment, timeToDaysAndTimeOfDay (-1.5), ut1ToLocalTime 90 (ModJulianDate 1.9))
  mapM_ (print . (parse :: (String, String) -> Maybe ZonedTime))
    [ (rfc822DateFormat, " tue,  5 mar 2024 23:59:60 PDT "), ("%D %r", "02/29/68 12:05:00 am"), ("%F", "2023-02-29"), ("%Y%m%d", "20240229")
    , ("%s%Q %z", "-1.25 +05:30"), ("%G-W%V-%u", "2020-W53-7"), ("%Y %j %k", "1 365 7"), ("%-d %B", "5 May"), ("%d %B", "5 May")
    , ("%Y %U %a", "2021 00 Sat"), ("%H:%M %Z", "24:00 UTC"), ("%R%Z", "10:00z"), ("", ""), ("%T%Q", "01:02:03.5x") ]
  print (parse ("%d:%H:%M:%ES", "1:2:3:4.5") :: Maybe NominalDiffTime, read "2024-01-02 03:04:05.6 UTC" :: UTCTime, read " (2024-01-02)" :: Day)
  print (iso8601Show zoned, iso8601Show moment, iso8601Show (CalendarDiffTime 14 1000000.25), formatShow (weekDateFormat BasicFormat) leap)
  print (iso8601ParseM "2024-02-29T10:00:00.5Z" :: Maybe UTCTime, iso8601ParseM "P1Y2WT1M3.5S" :: Maybe CalendarDiffTime)
  (before, now, after) <- (,,) <$> getMonotonicTime <*> getZonedTime <*> getMonotonicTime
  print (before <= after, year (utctDay (zonedTimeToUTC now)) > 2020)
