-- The parser and pretty-printer libraries.
import Data.Char
import Prelude hiding ((<>))
import qualified Text.ParserCombinators.Parsec as P
import Text.ParserCombinators.ReadP
import Text.PrettyPrint hiding (char)

arithmetic :: ReadP Int
arithmetic = chainl1 (chainr1 atom ((^) <$ char '^')) ((-) <$ char '-')
  where
    atom = skipSpaces *> (read <$> munch1 isDigit <++ between (char '(') (char ')') (show <$> arithmetic))

list :: P.Parser [String]
list = P.between (P.char '[') (P.char ']') (P.sepBy item (P.char ',' <* P.spaces)) <* P.eof
  where
    item = P.try (P.string "null") P.<|> P.string "no" P.<|> (P.many1 P.digit P.<?> "number")

-- | A document of mixed combinators, chosen by a seed.
document :: Int -> Int -> Doc
document depth seed
  | depth == 0 = if choose 7 == 0 then empty else text (replicate (1 + choose 6) (chr (ord 'a' + choose 26)))
  | otherwise = case choose 10 of
      0 -> part 1 <> part 2
      1 -> part 1 <+> part 2
      2 -> part 1 $$ part 2
      3 -> part 1 $+$ part 2
      4 -> nest (1 + choose 7) (part 1)
      5 -> hang (part 1) 4 (part 2)
      n -> ([sep, cat, fsep, fcat] !! (n - 6)) (map part [1 .. 3])
  where
    choose n = seed `div` 1024 `mod` n
    part k = document (depth - 1) ((seed + k) * 1103515245 `mod` 2147483647)

main :: IO ()
main = do
  print (readP_to_S arithmetic "20- 2^3^1-(4-1)")
  print (readP_to_S (gather (sepBy (many1 (satisfy isLower)) (char ','))) "ab,c")
  print (readP_to_S (choice [string "abc", string "a", count 2 get] <* optional (char 'c')) "abc")
  print (readP_to_S (manyTill get (string "--") <* eof) "a-b--", readP_to_S (string "ab" <++ string "a") "ac")
  mapM_ (print . P.parse list "input") ["[1, null,no]", "[1,\n\tx]", "[nul]", "[12", "[]]"]
  mapM_ (\seed -> putStrLn (renderStyle style { lineLength = 30 } (document 3 (seed * 7919)))) [1 .. 12]
  mapM_ (\how -> print (renderStyle (Style how 12 1.5) (document 3 79190))) [ZigZagMode, LeftMode, OneLineMode]
