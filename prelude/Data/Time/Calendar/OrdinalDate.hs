-- | Days by their number in a Gregorian year, or by the weeks that start in it.
module Data.Time.Calendar.OrdinalDate
  ( isLeapYear, toOrdinalDate, fromOrdinalDate, fromOrdinalDateValid, showOrdinalDate
  , mondayStartWeek, fromMondayStartWeek, fromMondayStartWeekValid
  , sundayStartWeek, fromSundayStartWeek, fromSundayStartWeekValid
  ) where

import Naira.Internal.Time.Day
import Naira.Internal.Time.Gregorian

-- | The year, and the day in it.
toOrdinalDate :: Day -> (Integer, Int)
toOrdinalDate = toOrdinal gregorian

-- | A day of a year, or the nearest that there is.
fromOrdinalDate :: Integer -> Int -> Day
fromOrdinalDate = fromOrdinal gregorian

-- | A day of a year, if there is one.
fromOrdinalDateValid :: Integer -> Int -> Maybe Day
fromOrdinalDateValid = fromOrdinalValid gregorian

-- | A day as @yyyy-ddd@.
showOrdinalDate :: Day -> String
showOrdinalDate = showOrdinal gregorian

-- | The week, where 1 starts on the year's first Monday or Sunday, and the day: Monday is 1, and Sunday is 7 or 0.
mondayStartWeek, sundayStartWeek :: Day -> (Int, Int)
mondayStartWeek = inWeeks 1
sundayStartWeek = inWeeks 0

-- These are given the number of a week's first day.
inWeeks :: Int -> Day -> (Int, Int)
inWeeks first day = ((snd (toOrdinalDate day) + 6 - past) `div` 7, first + past)
  where past = (fromEnum (dayOfWeek day) - first) `mod` 7

fromWeeks :: Int -> Integer -> Int -> Int -> Day
fromWeeks first year week day = addDays (toInteger (wait + 7 * (week - 1) + day - first)) start
  where
    start = newYear gregorian year
    wait = (first - fromEnum (dayOfWeek start)) `mod` 7

fromWeeksValid :: Int -> Integer -> Int -> Int -> Maybe Day
fromWeeksValid first year week day =
  within first (first + 6) day >> within (fromOrdinalDate year 1) (fromOrdinalDate year 366)
    (fromWeeks first year week day)

-- | The opposites of those two.
fromMondayStartWeek, fromSundayStartWeek :: Integer -> Int -> Int -> Day
fromMondayStartWeek = fromWeeks 1
fromSundayStartWeek = fromWeeks 0

-- | The same, if the day is in the year.
fromMondayStartWeekValid, fromSundayStartWeekValid :: Integer -> Int -> Int -> Maybe Day
fromMondayStartWeekValid = fromWeeksValid 1
fromSundayStartWeekValid = fromWeeksValid 0
