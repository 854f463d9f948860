-- | Times as text.
module Naira.Internal.Time.Format (FormatTime, formatTime) where

import Control.Applicative ((<|>))
import Data.Char (toLower, toUpper)
import Data.Fixed
import Data.List (dropWhileEnd)
import Data.Maybe (fromMaybe, isJust)
import Data.Time.Calendar.OrdinalDate
import Data.Time.Calendar.WeekDate
import Naira.Internal.Time.Clock
import Naira.Internal.Time.Day (padded)
import Naira.Internal.Time.Gregorian
import Naira.Internal.Time.Layout
import Naira.Internal.Time.Local

-- | The types that have fields to show.
class FormatTime t where
  field :: TimeLocale -> Style -> Char -> t -> Maybe String

-- | Fills in a layout in the manner of C's @strftime@. A field that the type lacks is left out.
formatTime :: FormatTime t => TimeLocale -> String -> t -> String
formatTime locale layout time = concatMap render (items layout)
  where
    render (Literal c) = [c]
    render (Field style letter) = foldr recase (fromMaybe "" (special <|> field locale style letter time)) (flags style)
      where special = text style . pure <$> lookup letter (zip "%tn" "%\t\n")
    recase '^' = map toUpper
    recase '#' = map toLower
    recase _ = id

-- The width and the filler of a field, given whether it is padded as a rule, and its usual width and filler.
padding :: Style -> Bool -> Int -> Char -> Maybe (Int, Char)
padding style usually usualWidth usualFiller = case reverse (filter (`elem` "-_0") (flags style)) of
  '-' : _ -> Nothing
  flag : _ -> Just (wide, if flag == '_' then ' ' else '0')
  [] -> if usually || isJust (width style) then Just (wide, usualFiller) else Nothing
  where wide = fromMaybe usualWidth (width style)

leftFilled :: Maybe (Int, Char) -> String -> String
leftFilled how body = foldMap (\(wide, filler) -> replicate (wide - length body) filler) how ++ body

text :: Style -> String -> String
text style = leftFilled (padding style False 1 ' ')

number :: Integral a => Style -> Bool -> Int -> Char -> a -> Maybe String
number style usually wide filler n =
  Just (['-' | n < 0] ++ leftFilled (padding style usually wide filler) (show (abs (toInteger n))))

-- The digits after the point, cut or filled to the width.
fraction :: Style -> Bool -> Pico -> String
fraction style usually (MkFixed n) = case padding style usually 12 '0' of
  Nothing -> digits
  Just (wide, filler) -> take wide (digits ++ repeat filler)
  where digits = dropWhileEnd (== '0') (padded 12 (abs n `mod` 1000000000000))

pointed :: String -> String
pointed digits = ['.' | not (null digits)] ++ digits

-- A field that stands for a layout, if it is one of these.
compound :: FormatTime t => String -> TimeLocale -> Style -> Char -> t -> Maybe String
compound letters locale style letter time
  | letter `elem` letters = (\layout -> text style (formatTime locale layout time)) <$> abbreviation locale letter
  | otherwise = Nothing

instance FormatTime DayOfWeek where
  field locale style letter day = case letter of
    'u' -> number style True 1 '0' (fromEnum day)
    'w' -> number style True 1 '0' fromSunday
    'a' -> Just (text style (snd (wDays locale !! fromSunday)))
    'A' -> Just (text style (fst (wDays locale !! fromSunday)))
    _ -> Nothing
    where fromSunday = fromEnum day `mod` 7

instance FormatTime Day where
  field locale style letter day = case letter of
    'Y' -> number style False 4 '0' year
    'y' -> two (year `mod` 100)
    'C' -> number style False 2 '0' (year `div` 100)
    'B' -> Just (text style (fst (months locale !! (month - 1))))
    'b' -> Just (text style (snd (months locale !! (month - 1))))
    'h' -> field locale style 'b' day
    'm' -> two month
    'd' -> two inMonth
    'e' -> number style True 2 ' ' inMonth
    'j' -> number style True 3 '0' (snd (toOrdinalDate day))
    'G' -> number style False 4 '0' weekYear
    'g' -> two (weekYear `mod` 100)
    'f' -> number style False 2 '0' (weekYear `div` 100)
    'V' -> two week
    'U' -> two (fst (sundayStartWeek day))
    'W' -> two (fst (mondayStartWeek day))
    _ -> compound "DFx" locale style letter day <|> field locale style letter (dayOfWeek day)
    where
      (year, month, inMonth) = toGregorian day
      (weekYear, week, _) = toWeekDate day
      two :: Integral a => a -> Maybe String
      two = number style True 2 '0'

instance FormatTime TimeOfDay where
  field locale style letter time@(TimeOfDay hour minute second) = case letter of
    'p' -> Just (text style half)
    'P' -> Just (text style (map toLower half))
    'H' -> number style True 2 '0' hour
    'k' -> number style True 2 ' ' hour
    'I' -> number style True 2 '0' ((hour - 1) `mod` 12 + 1)
    'l' -> number style True 2 ' ' ((hour - 1) `mod` 12 + 1)
    'M' -> number style True 2 '0' minute
    'S' -> number style True 2 '0' (floor second :: Int)
    'q' -> Just (fraction style True second)
    'Q' -> Just (pointed (fraction style False second))
    _ -> compound "RTXr" locale style letter time
    where half = (if hour < 12 then fst else snd) (amPm locale)

instance FormatTime TimeZone where
  field locale style letter zone@(TimeZone minutes _ name) = case letter of
    'Z' | not (null name) -> Just (text style name)
        | otherwise -> field locale style 'z' zone
    'z' | otherForm style -> signed (\h -> h ++ ":" ++ padded 2 m) (number style True 2 '0' hours)
        | otherwise -> signed id (number style True 4 '0' (100 * hours + m))
    _ -> Nothing
    where
      (hours, m) = abs minutes `divMod` 60
      signed finish = fmap (((if minutes < 0 then '-' else '+') :) . finish)

instance FormatTime LocalTime where
  field locale style letter local@(LocalTime day time) =
    compound "c" locale style letter local <|> field locale style letter day <|> field locale style letter time

instance FormatTime ZonedTime where
  field _ style 's' time = number style True 1 '0' (floor (utcTimeToPOSIXSeconds (zonedTimeToUTC time)) :: Integer)
  field locale style letter time@(ZonedTime local zone) =
    compound "c" locale style letter time <|> field locale style letter local <|> field locale style letter zone

instance FormatTime UTCTime where
  field locale style letter = field locale style letter . utcToZonedTime utc

instance FormatTime UniversalTime where
  field locale style letter = field locale style letter . ut1ToLocalTime 0

-- A lower-case letter counts all of a unit, and a capital what is left over from the next larger.
instance FormatTime NominalDiffTime where
  field _ style letter time = case letter of
    'w' -> count 604800
    'd' -> count 86400
    'h' -> count 3600
    'm' -> count 60
    's' -> exactly 1 seconds
    'D' -> leftOver 1 86400 7
    'H' -> leftOver 2 3600 24
    'M' -> leftOver 2 60 60
    'S' -> exactly 2 (seconds - fromInteger (whole `quot` 60 * 60))
    _ -> Nothing
    where
      seconds = nominalDiffTimeToSeconds time
      whole = truncate seconds :: Integer
      count unit = number style True 1 '0' (whole `quot` unit)
      leftOver wide unit larger = number style False wide '0' (whole `quot` unit `rem` larger)
      exactly wide x
        | otherForm style = Just (['-' | x < 0] ++ leftFilled (padding plain False wide '0')
            (show (truncate (abs x) :: Integer)) ++ pointed (fraction plain False x))
        | otherwise = number style False wide '0' (truncate x :: Integer)
      plain = if isJust (width style) then Style ('0' : flags style) Nothing True else style

instance FormatTime DiffTime where
  field locale style letter time = field locale style letter (realToFrac time :: NominalDiffTime)

monthField :: Style -> Char -> Integer -> Maybe String
monthField style letter count = case letter of
  'y' -> number style True 1 '0' (count `quot` 12)
  'b' -> number style True 1 '0' count
  'B' -> number style False 2 '0' (count `rem` 12)
  _ -> Nothing

instance FormatTime CalendarDiffDays where
  field locale style letter span'
    | letter `elem` "ybBwdD" = field locale style letter (calendarTimeDays span')
    | otherwise = Nothing

instance FormatTime CalendarDiffTime where
  field locale style letter (CalendarDiffTime count time) =
    monthField style letter count <|> field locale style letter time
