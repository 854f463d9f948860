-- | The date of Easter, by the reckoning of the Western and of the Orthodox churches.
module Data.Time.Calendar.Easter
  ( sundayAfter, gregorianEaster, gregorianPaschalMoon, orthodoxEaster, orthodoxPaschalMoon
  ) where

import Data.Time.Calendar.Julian (fromJulian)
import Naira.Internal.Time.Gregorian

-- | The first Sunday that is later.
sundayAfter :: Day -> Day
sundayAfter = until ((== Sunday) . dayOfWeek) succ . succ

-- | Easter Sunday of a year.
gregorianEaster, orthodoxEaster :: Integer -> Day
gregorianEaster = sundayAfter . gregorianPaschalMoon
orthodoxEaster = sundayAfter . orthodoxPaschalMoon

-- | The full moon that it follows, by Gauss's rule.
gregorianPaschalMoon, orthodoxPaschalMoon :: Integer -> Day
gregorianPaschalMoon year =
  addDays (if wait == 29 || (wait == 28 && golden > 10) then wait - 1 else wait) (fromGregorian year 3 21)
  where
    (golden, century) = (year `mod` 19, year `div` 100)
    wait = (19 * golden + 15 + century - century `div` 4 - (13 + 8 * century) `div` 25) `mod` 30
orthodoxPaschalMoon year = addDays ((19 * (year `mod` 19) + 15) `mod` 30) (fromJulian year 3 21)
