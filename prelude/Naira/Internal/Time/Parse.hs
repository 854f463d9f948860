-- | Times from text. The fields of a layout are read first, as numbers by their letter, and then make up a value.
module Naira.Internal.Time.Parse
  ( ParseTime, parseTimeM, parseTimeOrError, readSTime, readPTime, parseTime, readTime, readsTime
  ) where

import Control.Applicative ((<|>))
import Control.Monad
import Data.Char
import Data.Fixed (Fixed (..), Pico)
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Time.Calendar.OrdinalDate
import Data.Time.Calendar.WeekDate
import Naira.Internal.Time.Clock
import Naira.Internal.Time.Day (within)
import Naira.Internal.Time.Gregorian
import Naira.Internal.Time.Layout
import Naira.Internal.Time.Local
import Text.ParserCombinators.ReadP hiding (optional)

-- What a field said. Letters that mean the same come to one.
data Finding = Number Char Integer | Seconds Char Pico | Zone TimeZone

-- | The types that can be made up from fields.
class ParseTime t where
  isSpan :: proxy t -> Bool
  isSpan _ = False
  assemble :: [Finding] -> Maybe t

-- | Reads a whole text by a layout. The condition allows white space around it. What is left out is as in 1970.
parseTimeM :: (MonadFail m, ParseTime t) => Bool -> TimeLocale -> String -> String -> m t
parseTimeM spaced locale layout input =
  either (fail . ("parseTimeM: " ++)) return (onlyParse spaced locale layout input)

-- | 'parseTimeM' that calls 'error'.
parseTimeOrError :: ParseTime t => Bool -> TimeLocale -> String -> String -> t
parseTimeOrError spaced locale layout =
  either (errorWithoutStackTrace . ("parseTimeOrError: " ++)) id . onlyParse spaced locale layout

onlyParse :: ParseTime t => Bool -> TimeLocale -> String -> String -> Either String t
onlyParse spaced locale layout input = case readP_to_S whole input of
  [(time, _)] -> Right time
  [] -> Left ("no parse of " ++ show input)
  _ -> Left ("multiple parses of " ++ show input)
  where whole = readPTime spaced locale layout <* when spaced skipSpaces <* eof

-- | Reads the front of a text.
readSTime :: ParseTime t => Bool -> TimeLocale -> String -> ReadS t
readSTime spaced locale = readP_to_S . readPTime spaced locale

-- | The same, as a parser.
readPTime :: forall t. ParseTime t => Bool -> TimeLocale -> String -> ReadP t
readPTime spaced locale layout = if spaced then (skipSpaces *> value) <++ value else value
  where
    value = findings (items layout) >>= maybe pfail return . assemble
    findings [] = return []
    findings (Field style letter : rest)
      | Just c <- lookup letter (zip "%tn" "%\t\n") = findings (Literal c : rest)
      | isSpan ([] :: [t]) = (:) <$> spanField style letter <*> findings rest
      | Just inner <- abbreviation locale letter = findings (items inner ++ rest)
      | otherwise = (++) <$> timeField locale style letter <*> findings rest
    findings (Literal c : rest)
      | not (isSpace c) = anyCase c *> findings rest
      | Literal next : _ <- rest, isSpace next = satisfy isSpace *> findings rest
      | otherwise = satisfy isSpace *> skipSpaces *> findings rest

-- | The old forms of those, which allow white space.
parseTime :: ParseTime t => TimeLocale -> String -> String -> Maybe t
parseTime = parseTimeM True

-- | 'parseTimeOrError' that allows white space.
readTime :: ParseTime t => TimeLocale -> String -> String -> t
readTime = parseTimeOrError True

-- | 'readSTime' that allows white space.
readsTime :: ParseTime t => TimeLocale -> String -> ReadS t
readsTime = readSTime True

anyCase :: Char -> ReadP Char
anyCase c = satisfy ((== toUpper c) . toUpper)

-- So many digits, or any number after any spaces, as the flags or else the given one say.
digits :: Style -> Char -> Int -> ReadP Integer
digits style usual wide = read <$> case last (usual : filter (`elem` "-_0") (flags style)) of
  '0' -> count wide (satisfy isDigit)
  '_' -> skipSpaces *> many1 (satisfy isDigit)
  _ -> many1 (satisfy isDigit)

signed :: Num a => ReadP a -> ReadP a
signed unsigned = (char '-' *> (negate <$> unsigned)) <++ unsigned

picoseconds :: String -> Pico
picoseconds places = MkFixed (read (take 12 (places ++ repeat '0')))

afterPoint :: ReadP Pico
afterPoint = (char '.' *> (picoseconds <$> munch isDigit)) <++ return 0

timeField :: TimeLocale -> Style -> Char -> ReadP [Finding]
timeField locale style letter = case letter of
  'Y' -> year
  'G' -> year
  'C' -> as 'C' (signed (digits style '_' 2))
  'f' -> as 'C' (signed (digits style '_' 2))
  'g' -> as 'y' (digits style '0' 2)
  'B' -> named 'm' 1 (map fst (months locale))
  'b' -> named 'm' 1 (map snd (months locale))
  'h' -> timeField locale style 'b'
  'A' -> named 'w' 0 (map fst (wDays locale))
  'a' -> named 'w' 0 (map snd (wDays locale))
  'u' -> as 'w' ((`mod` 7) <$> oneDigit "1234567")
  'w' -> as 'w' (oneDigit "0123456")
  'e' -> as 'd' (digits style '_' 2)
  'j' -> as 'j' (digits style '0' 3)
  'k' -> as 'H' (digits style '_' 2)
  'l' -> as 'I' (digits style '_' 2)
  'p' -> named 'p' 0 [fst (amPm locale), snd (amPm locale)]
  'P' -> timeField locale style 'p'
  's' -> as 's' (signed (read <$> munch1 isDigit))
  'q' ->
    pure . Seconds 'Q' . picoseconds <$> if '-' `elem` flags style then munch1 isDigit else count 12 (satisfy isDigit)
  'Q' -> pure . Seconds 'Q' <$> afterPoint
  'z' -> pure . Zone <$> offset
  'Z' -> pure . Zone <$> (munch1 isAlpha >>= zoneNamed . map toUpper) <++ offset
  _ | letter `elem` "ymdVUWHIMS" -> as letter (digits style '0' 2)
    | otherwise -> pfail
  where
    as meaning = fmap (pure . Number meaning)
    year = (\n -> [Number 'C' (n `div` 100), Number 'y' (n `mod` 100)]) <$> signed (digits style '_' 4)
    named meaning first names = as meaning (choice [n <$ mapM anyCase name | (n, name) <- zip [first ..] names])
    oneDigit allowed = toInteger . digitToInt <$> satisfy (`elem` allowed)
    offset = do
      sign <- id <$ char '+' <|> negate <$ char '-'
      (hours, minutes) <- (,) <$> digits style '0' 2 <* option ':' (char ':') <*> digits style '0' 2
      return (minutesToTimeZone (fromInteger (sign (60 * hours + minutes))))
    zoneNamed name = maybe pfail return . listToMaybe $
      filter ((== name) . timeZoneName) (knownTimeZones locale ++ utc : military)
    military = [TimeZone (60 * hours) False [c] | (c, hours) <- zip "YXWVUTSRQPONZABCDEFGHIKLM" [-12 ..]]

spanField :: Style -> Char -> ReadP Finding
spanField style letter
  | letter `elem` "sS" =
      Seconds 's' <$> signed ((+) . fromInteger <$> whole <*> if otherForm style then afterPoint else return 0)
  | Just unit <- lookup letter (zip "ybB" [12, 1, 1]) = Number 'b' . (* unit) <$> signed whole
  | Just unit <- lookup (toLower letter) (zip "wdhm" [604800, 86400, 3600, 60]) =
      Seconds 's' . fromInteger . (* unit) <$> signed whole
  | otherwise = pfail
  where whole = digits style '-' (if letter `elem` "BHMS" then 2 else 1)

-- The last number of a letter.
number :: Num a => Char -> [Finding] -> Maybe a
number letter found = listToMaybe (reverse [fromInteger n | Number c n <- found, c == letter])

seconds :: Char -> [Finding] -> Pico
seconds letter found = sum [x | Seconds c x <- found, c == letter]

-- The first field that places a day in its year decides how.
instance ParseTime Day where
  assemble found = case [c | Number c _ <- found, c `elem` "mdjVUW"] of
    'j' : _ -> fromOrdinalDateValid year (given 'j')
    'V' : _ -> fromWeekDateValid year (given 'V') (fromMonday (fromMaybe 4 weekday))
    'U' : _ -> fromSundayStartWeekValid year (given 'U') (fromMaybe 4 weekday)
    'W' : _ -> fromMondayStartWeekValid year (given 'W') (fromMonday (fromMaybe 4 weekday))
    _ -> fromGregorianValid year (given 'm') (given 'd')
    where
      inCentury = fromMaybe 70 (number 'y' found)
      year = 100 * fromMaybe (if inCentury >= 69 then 19 else 20) (number 'C' found) + inCentury
      given letter = fromMaybe 1 (number letter found)
      weekday = number 'w' found
      fromMonday n = if n == 0 then 7 else n

instance ParseTime TimeOfDay where
  assemble found = do
    hour <- foldM setHour 0 found
    makeTimeOfDayValid (fromInteger hour) (fromMaybe 0 (number 'M' found))
      (fromMaybe 0 (number 'S' found) + seconds 'Q' found)
    where
      setHour _ (Number 'H' n) = within 0 23 n
      setHour _ (Number 'I' n) = within 1 12 n
      setHour hour (Number 'p' half) = Just (hour `mod` 12 + 12 * half)
      setHour hour _ = Just hour

instance ParseTime LocalTime where
  assemble found = LocalTime <$> assemble found <*> assemble found

instance ParseTime TimeZone where
  assemble found = Just (last (minutesToTimeZone 0 : [zone | Zone zone <- found]))

instance ParseTime ZonedTime where
  assemble found = assemble found >>= \zone -> case number 's' found of
    Just whole ->
      Just (utcToZonedTime zone (posixSecondsToUTCTime (secondsToNominalDiffTime (whole + seconds 'Q' found))))
    Nothing -> (`ZonedTime` zone) <$> assemble found

instance ParseTime UTCTime where assemble = fmap zonedTimeToUTC . assemble
instance ParseTime UniversalTime where assemble = fmap (localTimeToUT1 0) . assemble

instance ParseTime CalendarDiffTime where
  isSpan _ = True
  assemble found =
    Just (CalendarDiffTime (sum [n | Number _ n <- found]) (secondsToNominalDiffTime (seconds 's' found)))

instance ParseTime CalendarDiffDays where
  isSpan _ = True
  assemble = fmap (\(CalendarDiffTime m time) -> CalendarDiffDays m (truncate (time / nominalDay))) . assemble

instance ParseTime NominalDiffTime where
  isSpan _ = True
  assemble = fmap ctTime . assemble

instance ParseTime DiffTime where
  isSpan _ = True
  assemble = fmap (realToFrac . ctTime) . assemble

reading :: ParseTime t => String -> Int -> ReadS t
reading layout _ = readParen False (readSTime True defaultTimeLocale layout)

instance Read Day where readsPrec = reading "%Y-%m-%d"
instance Read TimeOfDay where readsPrec = reading "%H:%M:%S%Q"
instance Read LocalTime where readsPrec = reading "%Y-%m-%d %H:%M:%S%Q"
instance Read UniversalTime where readsPrec = reading "%Y-%m-%d %H:%M:%S%Q"
instance Read TimeZone where readsPrec = reading "%Z"

instance Read ZonedTime where
  readsPrec context text =
    [(ZonedTime local zone, rest) | (local, next) <- readsPrec context text, (zone, rest) <- reads next]

instance Read UTCTime where
  readsPrec context text = [(zonedTimeToUTC time, rest) | (time, rest) <- readsPrec context text]
