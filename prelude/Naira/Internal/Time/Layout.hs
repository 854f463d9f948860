-- | The language of layouts, which formatting and parsing share, and the words that a locale gives it.
module Naira.Internal.Time.Layout
  ( TimeLocale (..), defaultTimeLocale, iso8601DateFormat, rfc822DateFormat, Item (..), Style (..), items, abbreviation
  ) where

import Data.Char (isDigit)
import Naira.Internal.Time.Local

-- | The names of days and months, each long and short, and the usual layouts.
data TimeLocale = TimeLocale
  { wDays, months :: [(String, String)]
  , amPm :: (String, String)
  , dateTimeFmt, dateFmt, timeFmt, time12Fmt :: String
  , knownTimeZones :: [TimeZone]
  }
  deriving (Eq, Ord, Show)

-- | American English, with the zones of RFC 822.
defaultTimeLocale :: TimeLocale
defaultTimeLocale = TimeLocale
  (named "Sunday Monday Tuesday Wednesday Thursday Friday Saturday")
  (named "January February March April May June July August September October November December")
  ("AM", "PM") "%a %b %e %H:%M:%S %Z %Y" "%m/%d/%y" "%H:%M:%S" "%I:%M:%S %p"
  (map (TimeZone 0 False) ["UT", "GMT"] ++ concat (zipWith seasons [-300, -360 ..] "ECMP"))
  where
    named = map (\name -> (name, take 3 name)) . words
    seasons minutes letter = [TimeZone minutes False (letter : "ST"), TimeZone (minutes + 60) True (letter : "DT")]

-- | The layout of a date in ISO 8601, with that of any time.
iso8601DateFormat :: Maybe String -> String
iso8601DateFormat time = "%Y-%m-%d" ++ foldMap ('T' :) time

-- | The layout of RFC 822.
rfc822DateFormat :: String
rfc822DateFormat = "%a, %_d %b %Y %H:%M:%S %Z"

-- | A character that stands for itself, or a field with its letter.
data Item = Literal Char | Field Style Char

-- | The flags of a field, its width, and whether it has the mark @E@ of the other form.
data Style = Style { flags :: String, width :: Maybe Int, otherForm :: Bool }

-- | The parts of a layout.
items :: String -> [Item]
items [] = []
items ('%' : text) | (marks, afterMarks) <-
  span (`elem` "-_0^#") text, (digits, rest) <- span isDigit afterMarks, not (null rest) =
  let style = Style marks (if null digits then Nothing else Just (read digits))
   in case rest of
        'E' : c : later -> Field (style True) c : items later
        _ -> Field (style False) (head rest) : items (tail rest)
items (c : rest) = Literal c : items rest

-- | The layout that a letter stands for, if it does.
abbreviation :: TimeLocale -> Char -> Maybe String
abbreviation locale letter = lookup letter
  [ ('c', dateTimeFmt locale), ('x', dateFmt locale), ('X', timeFmt locale), ('r', time12Fmt locale)
  , ('D', "%m/%d/%y"), ('F', "%Y-%m-%d"), ('R', "%H:%M"), ('T', "%H:%M:%S") ]
