-- | The Julian calendar, extended to all years.
module Data.Time.Calendar.Julian
  ( isJulianLeapYear, toJulian, fromJulian, fromJulianValid, showJulian, julianMonthLength
  , toJulianYearAndDay, fromJulianYearAndDay, fromJulianYearAndDayValid, showJulianYearAndDay
  , addJulianMonthsClip, addJulianMonthsRollOver, addJulianYearsClip, addJulianYearsRollOver
  , addJulianDurationClip, addJulianDurationRollOver, diffJulianDurationClip, diffJulianDurationRollOver
  ) where

import Naira.Internal.Time.Day

-- | Whether a year has 366 days.
isJulianLeapYear :: Integer -> Bool
isJulianLeapYear = isLeap julian

-- | The year, and the day in it.
toJulianYearAndDay :: Day -> (Integer, Int)
toJulianYearAndDay = toOrdinal julian

-- | A day of a year, or the nearest that there is.
fromJulianYearAndDay :: Integer -> Int -> Day
fromJulianYearAndDay = fromOrdinal julian

-- | A day of a year, if there is one.
fromJulianYearAndDayValid :: Integer -> Int -> Maybe Day
fromJulianYearAndDayValid = fromOrdinalValid julian

-- | A day as @yyyy-ddd@.
showJulianYearAndDay :: Day -> String
showJulianYearAndDay = showOrdinal julian

-- | The year, the month and the day.
toJulian :: Day -> (Integer, Int, Int)
toJulian = toDate julian

-- | A date, or the nearest that there is.
fromJulian :: Integer -> Int -> Int -> Day
fromJulian = fromDate julian

-- | A date, if there is one.
fromJulianValid :: Integer -> Int -> Int -> Maybe Day
fromJulianValid = fromDateValid julian

-- | A day as @yyyy-mm-dd@.
showJulian :: Day -> String
showJulian = showDate julian

-- | The length of a month of a year.
julianMonthLength :: Integer -> Int -> Int
julianMonthLength = daysInMonth julian

-- | Adds months and then days. A day past the end of the month becomes its last, or runs into the next.
addJulianDurationClip, addJulianDurationRollOver :: CalendarDiffDays -> Day -> Day
addJulianDurationClip = addClipped julian
addJulianDurationRollOver = addRolled julian

-- | The same for months alone, and for years.
addJulianMonthsClip, addJulianMonthsRollOver, addJulianYearsClip, addJulianYearsRollOver
  :: Integer -> Day -> Day
addJulianMonthsClip count = addClipped julian (CalendarDiffDays count 0)
addJulianMonthsRollOver count = addRolled julian (CalendarDiffDays count 0)
addJulianYearsClip = addJulianMonthsClip . (* 12)
addJulianYearsRollOver = addJulianMonthsRollOver . (* 12)

-- | The span that gets to the first day from the second.
diffJulianDurationClip, diffJulianDurationRollOver :: Day -> Day -> CalendarDiffDays
diffJulianDurationClip = spanWith addClipped julian
diffJulianDurationRollOver = spanWith addRolled julian
