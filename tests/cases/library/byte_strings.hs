-- Strict and lazy strings of bytes on all short inputs, with a chunk boundary at each place; builders; and files.
import Control.Exception
import Control.Monad
import qualified Data.ByteString as W
import Data.ByteString.Builder
import qualified Data.ByteString.Char8 as B
import qualified Data.ByteString.Lazy.Char8 as L
import qualified Data.ByteString.Short as Short
import Data.List (foldl')
import System.Environment (getArgs)
import System.IO hiding (char8)
import Text.Parsec (digit, many1, parse)
import Text.Parsec.ByteString (Parser)

-- Each is a slice of a larger buffer.
stricts :: [B.ByteString]
stricts = [B.drop 1 (B.init (B.pack ('x' : text ++ "y"))) | n <- [0 .. 4], text <- replicateM n "-1 \n"]

lazies :: [L.ByteString]
lazies = [L.fromChunks [B.take i text, B.drop i text] | text <- stricts, i <- [1 .. max 1 (B.length text)]]

pairs :: [a] -> [(a, a)]
pairs texts = [(a, b) | a <- take 25 texts, b <- texts]

attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \(ErrorCall why) -> putStrLn why

main :: IO ()
main = do
  whole <- not . null <$> getArgs
  let report :: Show a => String -> [a] -> IO ()
      report name results
        | whole = mapM_ (putStrLn . (name ++) . show) results
        | otherwise = putStrLn (name ++ " " ++ show (foldl' (\h c -> (h * 31 + fromEnum c) `mod` 1000003) 0 (show results)))
      blank = (<= ' ')
  report "pieces" [[B.lines t, B.words t, B.split ' ' t, B.group t, B.groupBy (<) t, B.inits t, B.transpose (B.tails t)] | t <- stricts]
  report "edits" [[B.reverse t, B.sort t, B.strip t, B.map succ t, B.filter blank t, B.intersperse ',' t, B.scanl1 max t, B.scanr min '0' t, B.unlines [t, t]] | t <- stricts]
  report "cuts" [[B.span blank t, B.breakEnd blank t, B.splitAt 2 t, B.partition blank t, fmap (B.cons 'c') (B.splitAt (-1) t)] | t <- stricts]
  report "numbers" [(B.readInt t, B.readInteger t, B.elemIndexEnd '1' t, B.count ' ' t, B.unsnoc t, B.mapAccumR (\n c -> (n + 1, toEnum n)) 65 t) | t <- stricts]
  report "pairs" [(compare a b, B.breakSubstring a b, B.isInfixOf a b, B.stripPrefix a b, B.stripSuffix a b) | (a, b) <- pairs stricts]
  report "lazy pieces" [[L.lines t, L.words t, L.split ' ' t, L.group t, L.inits t, L.tails t] | t <- lazies]
  report "lazy edits" [[L.reverse t, L.take 3 t, L.drop 3 t, L.dropWhile blank t, L.intersperse ',' t, L.scanl max '0' t, L.unwords [t, t]] | t <- lazies]
  report "lazy numbers" [(L.readInt t, L.readInteger t, L.elemIndex '1' t, L.splitAt 2 t, L.break blank t, L.unsnoc t, L.length t) | t <- lazies]
  report "lazy pairs" [(compare a b, L.stripPrefix a b, L.isSuffixOf a b) | (a, b) <- pairs lazies]
  print (L.take 5 (L.cycle (L.pack "ab")), L.take 3 (L.iterate succ 'a'), L.length (L.replicate 10000 'x'), L.replicate 0 'x', B.unfoldrN 2 (\c -> Just (c, succ c)) 'a')
  print (W.unpack (B.pack "\955\255"), W.maximum (W.pack [1, 200]), Short.toShort (W.replicate 2 0), parse (many1 digit :: Parser String) "" (B.pack "12x"))
  mapM_ attempt [B.head B.empty, B.index (B.pack "ab") 2, B.index B.empty (-1), L.last L.empty, L.index (L.pack "ab") 5]
  print (toLazyByteString (foldMap intDec [0, -7, minBound] <> word16BE 0x4142 <> int32LE (-2) <> stringUtf8 "\955\8364\128512" <> wordHex 255 <> int8HexFixed (-1) <> doubleDec 0.1 <> floatBE 1))
  print (L.take 12 (L.drop 100000 (toLazyByteString (foldMap (\n -> intDec n <> char7 ' ') [1 ..]))))
  withBinaryFile "data" WriteMode (`hPutBuilder` (foldMap (\n -> word32Dec n <> char8 '\255' <> char7 '\n') [1 .. 50000] <> byteString (B.replicate 9000 'z')))
  B.appendFile "data" (B.pack "end")
  withFile "data" ReadMode (\h -> sequence [B.hGetLine h, B.hGet h 4, B.take 9 . B.reverse <$> B.hGetContents h]) >>= print
  (strict, lazy) <- (,) <$> B.readFile "data" <*> L.readFile "data"
  print (B.length strict, L.toStrict lazy == strict, sum [n | Just (n, _) <- map L.readInt (L.lines lazy)])
  B.useAsCString (B.pack "a\0b") B.packCString >>= B.putStrLn
