-- | Months, and the days of a year. Each function is told whether it is a leap year.
module Data.Time.Calendar.MonthDay
  ( monthLength, monthAndDayToDayOfYear, monthAndDayToDayOfYearValid, dayOfYearToMonthAndDay
  ) where

lengths :: Bool -> [Int]
lengths leap = [31, if leap then 29 else 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

earlier :: Int -> Int
earlier month = max 0 (min 11 (month - 1))

-- | The length of a month, or of the nearest that there is.
monthLength :: Bool -> Int -> Int
monthLength leap month = lengths leap !! earlier month

-- | The day of the year for a month and a day, or for the nearest that there are.
monthAndDayToDayOfYear :: Bool -> Int -> Int -> Int
monthAndDayToDayOfYear leap month day =
  sum (take (earlier month) (lengths leap)) + max 1 (min (monthLength leap month) day)

-- | The day of the year, if there are such a month and day.
monthAndDayToDayOfYearValid :: Bool -> Int -> Int -> Maybe Int
monthAndDayToDayOfYearValid leap month day
  | month < 1 || month > 12 || day < 1 || day > monthLength leap month = Nothing
  | otherwise = Just (monthAndDayToDayOfYear leap month day)

-- | The month and the day.
dayOfYearToMonthAndDay :: Bool -> Int -> (Int, Int)
dayOfYearToMonthAndDay leap = go 1 (lengths leap) . max 1 . min (sum (lengths leap))
  where
    go month (days : later) n | n > days = go (month + 1) later (n - days)
    go month _ n = (month, n)
