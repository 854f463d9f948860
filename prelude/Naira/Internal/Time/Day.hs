-- | Days, and what the Gregorian and the Julian calendar have in common.
module Naira.Internal.Time.Day
  ( Day (..), addDays, diffDays, CalendarDiffDays (..), Calendar (..), gregorian, julian
  , toOrdinal, fromOrdinal, fromOrdinalValid, toDate, fromDate, fromDateValid, daysInMonth, showDate, showOrdinal
  , addClipped, addRolled, spanWith, clip, within, padded
  ) where

import Data.Time.Calendar.MonthDay
import Naira.Internal.Ix (Ix)
import Naira.Internal.NFData (NFData (..))

-- | A count of days from 17 November 1858.
newtype Day = ModifiedJulianDay { toModifiedJulianDay :: Integer } deriving (Eq, Ord, Enum, Ix)

instance Show Day where show = showDate gregorian
instance NFData Day

-- | So many days later.
addDays :: Integer -> Day -> Day
addDays count (ModifiedJulianDay n) = ModifiedJulianDay (n + count)

-- | How many days the first is after the second.
diffDays :: Day -> Day -> Integer
diffDays (ModifiedJulianDay a) (ModifiedJulianDay b) = a - b

-- | A span of months and days.
data CalendarDiffDays = CalendarDiffDays { cdMonths, cdDays :: Integer } deriving (Eq)

instance Show CalendarDiffDays where show (CalendarDiffDays m d) = "P" ++ show m ++ "M" ++ show d ++ "D"
instance Semigroup CalendarDiffDays where
  CalendarDiffDays m d <> CalendarDiffDays n e = CalendarDiffDays (m + n) (d + e)
instance Monoid CalendarDiffDays where mempty = CalendarDiffDays 0 0

-- | Which years are leap years, and the first day of each year.
data Calendar = Calendar { isLeap :: Integer -> Bool, newYear :: Integer -> Day }

-- | The two calendars, extended to all years.
gregorian, julian :: Calendar
gregorian = Calendar (\year -> year `mod` 4 == 0 && (year `mod` 100 /= 0 || year `mod` 400 == 0)) $ \year ->
  let past = year - 1 in ModifiedJulianDay (365 * past + past `div` 4 - past `div` 100 + past `div` 400 - 678575)
julian = Calendar (\year -> year `mod` 4 == 0) (\year -> ModifiedJulianDay (1461 * (year - 1) `div` 4 - 678577))

-- | The nearest value between two bounds.
clip :: Ord a => a -> a -> a -> a
clip low high = max low . min high

-- | The value, if it is between two bounds.
within :: Ord a => a -> a -> a -> Maybe a
within low high x = if low <= x && x <= high then Just x else Nothing

-- | A number with zeros after any sign, up to so many digits.
padded :: Integral a => Int -> a -> String
padded width n =
  let digits = show (abs (toInteger n)) in ['-' | n < 0] ++ replicate (width - length digits) '0' ++ digits

-- | The year, and the day in it from 1.
toOrdinal :: Calendar -> Day -> (Integer, Int)
toOrdinal calendar day = (year, fromInteger (diffDays day (start year)) + 1)
  where
    start = newYear calendar
    -- Both calendars repeat in 400 years, so the guess is at most two years late.
    year = until ((<= day) . start) pred (400 * diffDays day (start 1) `div` diffDays (start 401) (start 1) + 2)

daysInYear :: Calendar -> Integer -> Int
daysInYear calendar year = if isLeap calendar year then 366 else 365

-- | A day of a year, or the nearest that there is.
fromOrdinal :: Calendar -> Integer -> Int -> Day
fromOrdinal calendar year n = addDays (toInteger (clip 1 (daysInYear calendar year) n - 1)) (newYear calendar year)

-- | A day of a year, if there is one.
fromOrdinalValid :: Calendar -> Integer -> Int -> Maybe Day
fromOrdinalValid calendar year n = fromOrdinal calendar year <$> within 1 (daysInYear calendar year) n

-- | The year, the month and the day.
toDate :: Calendar -> Day -> (Integer, Int, Int)
toDate calendar day = (year, month, inMonth)
  where
    (year, n) = toOrdinal calendar day
    (month, inMonth) = dayOfYearToMonthAndDay (isLeap calendar year) n

-- | A date, or the nearest that there is.
fromDate :: Calendar -> Integer -> Int -> Int -> Day
fromDate calendar year month = fromOrdinal calendar year . monthAndDayToDayOfYear (isLeap calendar year) month

-- | A date, if there is one.
fromDateValid :: Calendar -> Integer -> Int -> Int -> Maybe Day
fromDateValid calendar year month =
  fmap (fromOrdinal calendar year) . monthAndDayToDayOfYearValid (isLeap calendar year) month

-- | The length of a month of a year.
daysInMonth :: Calendar -> Integer -> Int -> Int
daysInMonth calendar = monthLength . isLeap calendar

-- | A day as @yyyy-mm-dd@, or as @yyyy-ddd@.
showDate, showOrdinal :: Calendar -> Day -> String
showDate calendar day = case toDate calendar day of (y, m, d) -> padded 4 y ++ "-" ++ padded 2 m ++ "-" ++ padded 2 d
showOrdinal calendar day = case toOrdinal calendar day of (y, n) -> padded 4 y ++ "-" ++ padded 3 n

-- | Adds months and then days. A day past the end of the month becomes its last, or runs into the next.
addClipped, addRolled :: Calendar -> CalendarDiffDays -> Day -> Day
addClipped calendar = addWith calendar (fromDate calendar)
addRolled calendar = addWith calendar (\year month d -> addDays (toInteger d - 1) (fromDate calendar year month 1))

addWith :: Calendar -> (Integer -> Int -> Int -> Day) -> CalendarDiffDays -> Day -> Day
addWith calendar settle (CalendarDiffDays months days) day = addDays days (settle later (fromInteger inYear + 1) d)
  where
    (year, month, d) = toDate calendar day
    (later, inYear) = (12 * year + toInteger month - 1 + months) `divMod` 12

-- | The span that one of those two additions needs to get to the first day from the second.
spanWith :: (Calendar -> CalendarDiffDays -> Day -> Day) -> Calendar -> Day -> Day -> CalendarDiffDays
spanWith add calendar end start =
  CalendarDiffDays months (diffDays end (add calendar (CalendarDiffDays months 0) start))
  where
    (y, m, d) = toDate calendar start
    (y', m', d') = toDate calendar end
    apart = 12 * (y' - y) + toInteger (m' - m)
    months
      | end >= start = if d' >= d then apart else apart - 1
      | otherwise = if d' <= d then apart else apart + 1
