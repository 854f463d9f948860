{-# LANGUAGE ScopedTypeVariables #-}

-- Showing, reading and formatting, with input that is odd or wrong.
import Control.Exception
import Data.Char
import Data.Word
import Numeric
import Text.Printf
import Text.Read

-- | Prints a value, or as much as there is of it and then its exception.
check :: Show a => a -> IO ()
check a = (mapM_ putChar (show a) `catch` \(e :: SomeException) -> putStr (" ! " ++ firstLine e)) >> putStrLn ""
  where
    firstLine = takeWhile (/= '\n') . show

data Shape = Dot | Shape :+: Shape | Int `Beside` Int | Box { (%%) :: Double,
  label' :: Maybe String } deriving (Show, Read)

infixr 5 :+:

newtype Tagged = Tagged Int deriving Show

instance Read Tagged where
  readPrec = parens (prec 10 (do { Ident "tag" <- lexP; Tagged <$> step readPrec }))
  readListPrec = readListPrecDefault

main :: IO ()
main = do
  check (['\0' .. '\40'] ++ "\DEL\1234\&5\SO\&H\\'", "'\"\n\200" :: String, ('\'', '"', '\DEL'))
  check (1 :: Int, 'a', (), [Just (Left (-1) :: Either Int ())], LT, "b", 2.5 :: Float)
  check [reads s :: [(Int, String)] | s <- ["0x1Fg", "0o8", "1e3", "1.e", "1.5", " - 3", "(( 4 ) ) x", "--1", "+1", ""]]
  check [reads s :: [(String, String)] | s <- ["\"a\\  \\b\\&\\SOH\\SO\\^A\\x41\\1114111\"c", "['a' , 'b']", "\"\\q\"",
    "\"a"]]
  check [readEither s :: Either String [(Bool, Maybe Word8)]
    | s <- ["[ (True,Just 300) ]", "([])", "[(True,Just1)]", "[,]"]]
  check (read " ( 1 , ( ) , 'x' , GT ) " :: (Integer, (), Char, Ordering), read "3 % 6" :: Rational)
  check [readMaybe s :: Maybe Shape | s <- ["Dot :+: (Dot :+: Dot)", "Dot :+: Dot :+: Dot", "1 `Beside` 2", "Dots",
    "Dot :+:- Dot"]]
  check (read "Box {(%%) = -1, label' = Just \"\"}" :: Shape, read "[tag 1, (tag 2)]" :: [Tagged],
    readMaybe "Just tag 1" :: Maybe (Maybe Tagged))
  check (read "x" :: Int)
  check (map lex ["", " a.b", "'a'b", "1.5e+3x", "`a", "_a'", "..1", "'ab'", "\8728x", "1e+", "\171",
    '"' : replicate 40 'z' ++ "\"!"])
  check (readPrec_to_S (mapM (const lexP) "1234567") 0 "f 0x1 2.50e-1 -> + 'c' (")
  check (readHex "fFg" :: [(Int, String)], readFloat "1.5e2x" :: [(Double, String)],
    readSigned readDec " - 1 x" :: [(Int, String)])
  check (lexLitChar "\\DELx", readLitChar "\\65\\&1", showLitChar '\200' "1", showOct (64 :: Int) "",
    showHFloat (-0.1 :: Double) "")
  mapM_ check [showHex (-1 :: Int) "", [intToDigit 16], show (digitToInt 'g')]
  let classes =
        [isAlpha, isUpper, isLower, isAlphaNum, isSpace, isPrint, isControl, isPunctuation, isSymbol, isMark, isNumber]
  check [length (filter test ['\0' .. '\x52F']) | test <- classes]
  check (map toUpper "a\223\255\454", map toLower "A\304\931", toTitle '\454', map generalCategory "a\8364\55296")
  let doubles = [0, -0, 0.005, 0.125, 2.5, 9.995, 999.5, 1e-7, 1.5e21, 0 / 0] :: [Double]
  mapM_ (\f -> check [f digits x "" | digits <- [Nothing, Just 0, Just 2], x <- doubles]) [showEFloat, showFFloat,
    showGFloatAlt]
  check [concatMap (printf f) doubles :: String | f <- ["%f|", "%9.2e|", "%-+8.1g|", "%#.0F|", "% 08.3f|"]]
  mapM_ (\f -> check (concatMap (printf f) [0, 65, -3 :: Int] :: String))
    ["%5d|", "%-5i|", "%+05d|", "% .3d|", "%.0d|", "%#x|", "%#08X|", "%#o|", "%#.4o|", "%#b|", "%hhu|", "%+u|", "%v%%",
      "%c", "%s", "%", "", "%d%d"]
  check (printf "%*d|%-*.*s|%3c|%x" (-4 :: Int) (1 :: Word8) (5 :: Int) (2 :: Int) "abc" 'z' (-1 :: Integer) :: String)
  () <- printf "%s has %d\n" "it" (2 ^ 70 :: Integer)
  printf "done\n"
