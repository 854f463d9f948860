-- | The usual forms of ISO 8601, each of which can both show and read.
module Data.Time.Format.ISO8601
  ( Format (formatShowM, formatReadP), formatShow, formatParseM, ISO8601 (..), iso8601Show, iso8601ParseM
  , FormatExtension (..), formatReadPExtension, parseFormatExtension
  , calendarFormat, ordinalDateFormat, weekDateFormat, timeOfDayFormat, timeOffsetFormat, withTimeDesignator
  , withUTCDesignator, timeAndOffsetFormat, timeOfDayAndOffsetFormat, dayAndTimeFormat, localTimeFormat, zonedTimeFormat
  , utcTimeFormat, durationDaysFormat, durationTimeFormat, intervalFormat
  ) where

import Data.Char (isDigit)
import Data.Fixed (divMod', showFixed)
import Data.Maybe (fromMaybe)
import Data.Time
import Text.ParserCombinators.ReadP

-- | A way to show values, where it can, and to read them.
data Format t = Format { formatShowM :: t -> Maybe String, formatReadP :: ReadP t }

-- | Shows a value that the form can hold.
formatShow :: Format t -> t -> String
formatShow format = fromMaybe (errorWithoutStackTrace "formatShow: bad value") . formatShowM format

-- | Reads a whole text.
formatParseM :: MonadFail m => Format t -> String -> m t
formatParseM = parseWhole . formatReadP

parseWhole :: MonadFail m => ReadP t -> String -> m t
parseWhole parser input = case readP_to_S (parser <* eof) input of
  [(t, _)] -> return t
  [] -> fail ("no parse of " ++ show input)
  _ -> fail ("multiple parses of " ++ show input)

-- | With separators, or without.
data FormatExtension = ExtendedFormat | BasicFormat

-- | Reads either.
formatReadPExtension :: (FormatExtension -> Format t) -> ReadP t
formatReadPExtension format = formatReadP (format ExtendedFormat) +++ formatReadP (format BasicFormat)

-- | Reads a whole text in either.
parseFormatExtension :: MonadFail m => (FormatExtension -> Format t) -> String -> m t
parseFormatExtension = parseWhole . formatReadPExtension

-- A form by its two layouts, for the values that read back.
layouts :: (FormatTime t, ParseTime t) => String -> String -> FormatExtension -> Format t
layouts extended basic extension = Format shown parser
  where
    layout = case extension of { ExtendedFormat -> extended; BasicFormat -> basic }
    parser = readPTime False defaultTimeLocale layout
    shown t = let text = formatTime defaultTimeLocale layout t in text <$ parseWhole parser text

joined :: String -> Format a -> Format b -> Format (a, b)
joined mark (Format showA readA) (Format showB readB) =
  Format (\(a, b) -> (\x y -> x ++ mark ++ y) <$> showA a <*> showB b) ((,) <$> readA <* string mark <*> readB)

through :: (a -> b) -> (b -> a) -> Format a -> Format b
through to from (Format shown parser) = Format (shown . from) (to <$> parser)

-- | A day by its month, by its number in the year, or by its week.
calendarFormat, ordinalDateFormat, weekDateFormat :: FormatExtension -> Format Day
calendarFormat = layouts "%0Y-%m-%d" "%0Y%m%d"
ordinalDateFormat = layouts "%0Y-%j" "%0Y%j"
weekDateFormat = layouts "%0G-W%V-%u" "%0GW%V%u"

-- | @hh:mm:ss@, with any fraction.
timeOfDayFormat :: FormatExtension -> Format TimeOfDay
timeOfDayFormat = layouts "%H:%M:%S%Q" "%H%M%S%Q"

-- | @+hh:mm@.
timeOffsetFormat :: FormatExtension -> Format TimeZone
timeOffsetFormat = layouts "%Ez" "%z"

-- | Puts @T@ before a form, or @Z@ after it.
withTimeDesignator, withUTCDesignator :: Format t -> Format t
withTimeDesignator (Format shown parser) = Format (fmap ('T' :) . shown) (char 'T' *> parser)
withUTCDesignator (Format shown parser) = Format (fmap (++ "Z") . shown) (parser <* char 'Z')

-- | A form and then an offset.
timeAndOffsetFormat :: Format t -> FormatExtension -> Format (t, TimeZone)
timeAndOffsetFormat format = joined "" format . timeOffsetFormat

-- | A time of day and then an offset.
timeOfDayAndOffsetFormat :: FormatExtension -> Format (TimeOfDay, TimeZone)
timeOfDayAndOffsetFormat extension = timeAndOffsetFormat (timeOfDayFormat extension) extension

-- | A day and a time with @T@ between them.
dayAndTimeFormat :: Format Day -> Format time -> Format (Day, time)
dayAndTimeFormat = joined "T"

-- | The same for a local time.
localTimeFormat :: Format Day -> Format TimeOfDay -> Format LocalTime
localTimeFormat day = through (uncurry LocalTime) (\(LocalTime d t) -> (d, t)) . dayAndTimeFormat day

-- | The same with an offset.
zonedTimeFormat :: Format Day -> Format TimeOfDay -> FormatExtension -> Format ZonedTime
zonedTimeFormat day time =
  through (uncurry ZonedTime) (\(ZonedTime l z) -> (l, z)) . timeAndOffsetFormat (localTimeFormat day time)

-- | The same with @Z@.
utcTimeFormat :: Format Day -> Format TimeOfDay -> Format UTCTime
utcTimeFormat day = through (localTimeToUTC utc) (utcToLocalTime utc) . withUTCDesignator . localTimeFormat day

-- | Two forms with @/@ between them.
intervalFormat :: Format a -> Format b -> Format (a, b)
intervalFormat = joined "/"

-- | A span such as @P1Y2M3D@.
durationDaysFormat :: Format CalendarDiffDays
durationDaysFormat = Format (formatShowM durationTimeFormat . calendarTimeDays) $
  (\y m w d -> CalendarDiffDays (12 * y + m) (7 * w + d)) <$ char 'P' <*> amount 'Y' <*> amount 'M' <*> amount 'W'
    <*> amount 'D'

-- | A span such as @P1Y2M3DT4H5M6.7S@.
durationTimeFormat :: Format CalendarDiffTime
durationTimeFormat =
  Format (Just . shown) ((<>) . calendarTimeDays <$> formatReadP durationDaysFormat <*> option mempty clock)
  where
    clock = (\h m s -> calendarTimeTime (secondsToNominalDiffTime (3600 * h + 60 * m + s))) <$ char 'T' <*> amount 'H'
      <*> amount 'M' <*> amount 'S'
    shown (CalendarDiffTime 0 0) = "P0D"
    shown (CalendarDiffTime count time) =
      'P' : parts [(count `quot` 12, 'Y'), (count `rem` 12, 'M'), (days, 'D')] ++ if rest == 0 then "" else
        'T' : parts [(toInteger h, 'H'), (toInteger m, 'M')] ++ if s == 0 then "" else showFixed True s ++ "S"
      where
        (days, rest) = divMod' time nominalDay
        TimeOfDay h m s = timeToTimeOfDay (realToFrac rest)
    parts amounts = concat [show n ++ [unit] | (n, unit) <- amounts, n /= (0 :: Integer)]

amount :: (Read a, Num a) => Char -> ReadP a
amount unit = option 0 $ do
  text <- munch1 (\c -> isDigit c || c `elem` "-.") <* char unit
  choice [return n | (n, "") <- reads text]

-- | The types with a usual form.
class ISO8601 t where
  iso8601Format :: Format t

instance ISO8601 Day where iso8601Format = calendarFormat ExtendedFormat
instance ISO8601 TimeOfDay where iso8601Format = timeOfDayFormat ExtendedFormat
instance ISO8601 TimeZone where iso8601Format = timeOffsetFormat ExtendedFormat
instance ISO8601 LocalTime where iso8601Format = localTimeFormat iso8601Format iso8601Format
instance ISO8601 ZonedTime where iso8601Format = zonedTimeFormat iso8601Format iso8601Format ExtendedFormat
instance ISO8601 UTCTime where iso8601Format = utcTimeFormat iso8601Format iso8601Format
instance ISO8601 CalendarDiffDays where iso8601Format = durationDaysFormat
instance ISO8601 CalendarDiffTime where iso8601Format = durationTimeFormat

-- | Shows a value in its usual form.
iso8601Show :: ISO8601 t => t -> String
iso8601Show = formatShow iso8601Format

-- | Reads a value in its usual form.
iso8601ParseM :: (MonadFail m, ISO8601 t) => String -> m t
iso8601ParseM = formatParseM iso8601Format
