-- | The weeks of ISO 8601. A week starts on Monday, and belongs to the year of its Thursday.
module Data.Time.Calendar.WeekDate (toWeekDate, fromWeekDate, fromWeekDateValid, showWeekDate) where

import Naira.Internal.Time.Day
import Naira.Internal.Time.Gregorian

-- | The year, the week and the day, each from 1.
toWeekDate :: Day -> (Integer, Int, Int)
toWeekDate day = (year, (n + 6) `div` 7, inWeek)
  where
    inWeek = fromEnum (dayOfWeek day)
    (year, n) = toOrdinal gregorian (addDays (toInteger (4 - inWeek)) day)

weeksIn :: Integer -> Int
weeksIn year = case toWeekDate (fromGregorian year 12 28) of (_, week, _) -> week

-- | A day of a week of a year, or the nearest that there is.
fromWeekDate :: Integer -> Int -> Int -> Day
fromWeekDate year week day =
  addDays (toInteger (7 * (clip 1 (weeksIn year) week - 1) + clip 1 7 day - fromEnum (dayOfWeek fourth))) fourth
  where fourth = fromGregorian year 1 4

-- | A day of a week of a year, if there is one.
fromWeekDateValid :: Integer -> Int -> Int -> Maybe Day
fromWeekDateValid year week day = fromWeekDate year <$> within 1 (weeksIn year) week <*> within 1 7 day

-- | A day as @yyyy-Www-d@.
showWeekDate :: Day -> String
showWeekDate day = case toWeekDate day of (year, week, d) -> padded 4 year ++ "-W" ++ padded 2 week ++ "-" ++ show d
