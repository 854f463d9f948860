-- | The functions of "Data.Time.Calendar".
module Naira.Internal.Time.Gregorian
  ( Day (..), addDays, diffDays, DayOfWeek (..), dayOfWeek
  , CalendarDiffDays (..), calendarDay, calendarWeek, calendarMonth, calendarYear, scaleCalendarDiffDays
  , isLeapYear, toGregorian, fromGregorian, fromGregorianValid, showGregorian, gregorianMonthLength
  , addGregorianMonthsClip, addGregorianMonthsRollOver, addGregorianYearsClip, addGregorianYearsRollOver
  , addGregorianDurationClip, addGregorianDurationRollOver, diffGregorianDurationClip, diffGregorianDurationRollOver
  ) where

import Naira.Internal.Time.Day

-- | They are numbered from 1, and their enumeration goes round and round.
data DayOfWeek = Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday deriving (Eq, Show, Read)

week :: [DayOfWeek]
week = [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]

instance Enum DayOfWeek where
  toEnum n = week !! ((n - 1) `mod` 7)
  fromEnum day = 1 + length (takeWhile (/= day) week)
  enumFromTo first = enumFromThenTo first (succ first)
  enumFromThenTo first second final = case break (== final) (enumFromThen first second) of
    (before, rest) -> before ++ take 1 rest

-- | The day of the week.
dayOfWeek :: Day -> DayOfWeek
dayOfWeek (ModifiedJulianDay n) = toEnum (fromInteger ((n + 3) `mod` 7))

-- | The units of a calendar.
calendarDay, calendarWeek, calendarMonth, calendarYear :: CalendarDiffDays
calendarDay = CalendarDiffDays 0 1
calendarWeek = CalendarDiffDays 0 7
calendarMonth = CalendarDiffDays 1 0
calendarYear = CalendarDiffDays 12 0

-- | A multiple of a span.
scaleCalendarDiffDays :: Integer -> CalendarDiffDays -> CalendarDiffDays
scaleCalendarDiffDays k (CalendarDiffDays months days) = CalendarDiffDays (k * months) (k * days)

-- | Whether a year has 366 days.
isLeapYear :: Integer -> Bool
isLeapYear = isLeap gregorian

-- | The year, the month and the day.
toGregorian :: Day -> (Integer, Int, Int)
toGregorian = toDate gregorian

-- | A date, or the nearest that there is.
fromGregorian :: Integer -> Int -> Int -> Day
fromGregorian = fromDate gregorian

-- | A date, if there is one.
fromGregorianValid :: Integer -> Int -> Int -> Maybe Day
fromGregorianValid = fromDateValid gregorian

-- | A day as @yyyy-mm-dd@.
showGregorian :: Day -> String
showGregorian = showDate gregorian

-- | The length of a month of a year.
gregorianMonthLength :: Integer -> Int -> Int
gregorianMonthLength = daysInMonth gregorian

-- | Adds months and then days. A day past the end of the month becomes its last, or runs into the next.
addGregorianDurationClip, addGregorianDurationRollOver :: CalendarDiffDays -> Day -> Day
addGregorianDurationClip = addClipped gregorian
addGregorianDurationRollOver = addRolled gregorian

-- | The same for months alone, and for years.
addGregorianMonthsClip, addGregorianMonthsRollOver, addGregorianYearsClip, addGregorianYearsRollOver
  :: Integer -> Day -> Day
addGregorianMonthsClip count = addClipped gregorian (CalendarDiffDays count 0)
addGregorianMonthsRollOver count = addRolled gregorian (CalendarDiffDays count 0)
addGregorianYearsClip = addGregorianMonthsClip . (* 12)
addGregorianYearsRollOver = addGregorianMonthsRollOver . (* 12)

-- | The span that gets to the first day from the second.
diffGregorianDurationClip, diffGregorianDurationRollOver :: Day -> Day -> CalendarDiffDays
diffGregorianDurationClip = spanWith addClipped gregorian
diffGregorianDurationRollOver = spanWith addRolled gregorian
