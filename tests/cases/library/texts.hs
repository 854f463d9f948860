{-# LANGUAGE OverloadedStrings #-}
-- Strict and lazy text on all short inputs of characters of each width; bad encodings; numbers; builders; and files.
import Control.Exception
import Control.Monad
import qualified Data.ByteString as B
import qualified Data.ByteString.Lazy as BL
import Data.List (foldl')
import qualified Data.Text as T
import Data.Text.Encoding
import Data.Text.Encoding.Error (lenientDecode)
import qualified Data.Text.IO as T
import qualified Data.Text.Lazy as L
import Data.Text.Lazy.Builder
import qualified Data.Text.Lazy.Builder.Int as Builder
import qualified Data.Text.Lazy.Encoding as L
import qualified Data.Text.Lazy.IO as L
import Data.Text.Read
import System.Environment (getArgs)
import Text.Parsec (letter, many1, parse)
import Text.Printf

stricts :: [T.Text]
stricts = [T.tail (T.init (T.pack ('\955' : text ++ "y"))) | n <- [0 .. 4], text <- replicateM n "\223 \8364\128512"]

lazies :: [L.Text]
lazies = [L.fromChunks [T.take i text, T.drop i text] | text <- stricts, i <- [1 .. max 1 (T.length text)]]

-- The first of each is not empty.
pairs :: [a] -> [(a, a)]
pairs texts = [(a, b) | a <- take 12 (tail texts), b <- texts]

main :: IO ()
main = do
  whole <- not . null <$> getArgs
  let report :: Show a => String -> [a] -> IO ()
      report name results
        | whole = mapM_ (putStrLn . (name ++) . show) results
        | otherwise = putStrLn (name ++ " " ++ show (foldl' (\h c -> (h * 31 + fromEnum c) `mod` 1000003) 0 (show results)))
      wide = (> '\255')
      encodings = [B.pack bytes | n <- [1 .. 4], bytes <- replicateM n [0x41, 0x80, 0xa0, 0xc1, 0xe0, 0xed, 0xf4]]
  report "pieces" [[T.words t, T.split wide t, T.group t, T.inits t, T.chunksOf 3 t] | t <- stricts]
  report "edits" [[T.reverse t, T.strip t, T.toUpper t, T.toTitle t, T.filter wide t, T.takeEnd 2 t, T.dropWhileEnd wide t, T.center 5 '*' t] | t <- stricts]
  report "cuts" [(T.splitAt 2 t, T.span wide t, T.unsnoc t, T.length t, T.compareLength t 2, encodeUtf8 t, decodeUtf16LE (encodeUtf16LE t)) | t <- stricts]
  report "pairs" [(compare a b, T.breakOnAll a b, T.breakOnEnd a b, T.replace a "-" b, T.count a b, T.commonPrefixes a b) | (a, b) <- pairs stricts]
  report "lazy" [(L.words t, L.splitAt 2 t, L.strip t, L.dropEnd 1 t, L.group t, L.unsnoc t) | t <- lazies]
  report "lazy pairs" [(L.splitOn a b, L.breakOnAll a b, L.stripSuffix a b) | (a, b) <- pairs lazies]
  report "decoding" [(either (const Nothing) Just (decodeUtf8' bytes), decodeUtf8With lenientDecode bytes) | bytes <- encodings]
  report "lazy decoding" [L.decodeUtf8 (BL.fromChunks (map B.singleton (B.unpack (encodeUtf8 t)))) | t <- stricts]
  report "cases" [(T.toUpper t, T.toCaseFold t) | t <- map T.singleton (['\0' .. '\400'] ++ ['\7830' .. '\8188'] ++ ['\64256' .. '\64279'])]
  print (T.pack "\55296", T.lines "a\n\nb", T.toLower "\304A", T.toCaseFold "Ma\223e", L.take 3 (L.drop 2 (L.cycle "abc")), decodeUtf8' "a\255")
  print (map (signed decimal) ["-12x", "+", ""] :: [Either String (Int, T.Text)], hexadecimal "0xFFg" :: Either String (Int, T.Text))
  print (map double ["1.5e3x", "-0.25", "3.", "2e", ".5"], rational "1.05" :: Either String (Rational, T.Text))
  print (L.take 12 (L.drop 9000 (toLazyText (foldMap (\n -> Builder.decimal n <> singleton '\955') [1 :: Int ..]))))
  print (printf "%5s" ("ab" :: T.Text) :: String, parse (many1 letter) "" ("\955x1" :: T.Text))
  B.writeFile "text" "one\ntwo\n" >> T.appendFile "text" "three"
  T.readFile "text" >>= T.putStrLn >> L.readFile "text" >>= print . L.lines
  try (evaluate (T.splitOn "" "a")) >>= either (\(ErrorCall why) -> putStrLn why) print
