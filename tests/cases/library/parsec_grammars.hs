-- Parsec's lexemes, expressions and permutations, and its messages for random grammars on random input.
import Control.Monad.State
import Data.Functor.Identity (Identity)
import Text.Parsec
import Text.Parsec.Expr
import Text.Parsec.Language
import Text.Parsec.Perm
import Text.Parsec.String (Parser)
import qualified Text.Parsec.Token as T

lexer :: T.TokenParser ()
lexer = T.makeTokenParser javaStyle {T.reservedNames = ["let", "in"], T.reservedOpNames = ["=", "->"]}

expression :: Parser String
expression = buildExpressionParser table term <?> "expression"
  where
    term = T.parens lexer expression <|> T.identifier lexer <|> either show show <$> T.naturalOrFloat lexer
      <|> show <$> T.stringLiteral lexer <|> show <$> T.charLiteral lexer
      <|> (\x e -> x ++ ":=" ++ e) <$> (T.reserved lexer "let" *> T.identifier lexer) <* T.reservedOp lexer "=" <*> expression
    table =
      [ [Prefix (('-' :) <$ T.reservedOp lexer "-"), Postfix ((++ "!") <$ T.reservedOp lexer "!")]
      , [binary "*" AssocLeft, binary "^" AssocRight, binary "~" AssocNone]
      , [binary "+" AssocLeft] ]
    binary :: String -> Assoc -> Operator String () Identity String
    binary name = Infix ((\a b -> "(" ++ a ++ name ++ b ++ ")") <$ T.reservedOp lexer name)

next :: Int -> Int
next seed = (seed * 1103515245 + 12345) `mod` 2147483648

grammar :: Int -> Int -> Parser String
grammar depth seed = case (seed `div` 65536) `mod` (if depth == 0 then 6 else 20) of
  0 -> string "ab"
  1 -> pure <$> char 'a'
  2 -> pure <$> oneOf "bc"
  3 -> pure ""
  4 -> fail "no"
  5 -> "" <$ eof
  6 -> try left
  7 -> lookAhead left
  8 -> left <?> "thing" ++ show depth
  9 -> concat <$> many (char 'a' *> left)
  10 -> "" <$ notFollowedBy left
  11 -> concat <$> sepEndBy left (char 'c')
  12 -> labels left ["x", "y"]
  13 -> concat <$> manyTill (char 'b' *> left) right
  n | n < 17 -> left <|> right
    | otherwise -> (++) <$> left <*> right
  where
    left = grammar (depth - 1) (next seed)
    right = grammar (depth - 1) (next (seed * 7 + 1))

report :: Show a => Parser a -> String -> String
report parser input = either (unwords . lines . show) show (parse parser "" input)

main :: IO ()
main = do
  mapM_ (putStrLn . report (T.whiteSpace lexer *> expression <* eof))
    [ "1 + 2 * x /* a /* b */ c */ * -3!", "a ^ b ^ c", "a ^ b * c", "a * b ^ c", "a ~ b ~ c", "LET x = 0x1F + 0o17 + 007"
    , "let in", "letter", "1.5e-3 + 2e2 + 0.25", "1.", "1e", "1e-", "0x", "(1", "", "1 +", "/* open", "a // rest", "a b", "0 0"
    , "\"a\\n\\SOH\\SO\\&H\\1234\\x41\\^A\\  \\z\"", "\"open", "\"\\q\"", "'\\DEL'", "'ab'", "''", "'\\9999999'", "let x == 1" ]
  mapM_ (putStrLn . report (T.commaSep1 haskell (T.integer haskell) <* T.semi haskell)) ["- 1, +2 {- -}, 3;", "1,;", "0 x"]
  mapM_ (putStrLn . report (T.brackets haskell (T.float haskell) *> T.operator haskell)) ["[1.0] >>", "[1]", "[1e1]->", "[2.5]"]
  print (T.reservedNames haskellDef, T.reservedOpNames haskellDef, T.reservedNames mondrianDef)
  mapM_ (putStrLn . report (permute ((,,) <$$> many1 (char 'a') <||> char 'b' <|?> ('-', char 'c')))) ["cbaa", "ab", "ca", ""]
  let counted = many (endOfLine *> modify (+ 1) *> modifyState ('x' :)) *> getState <* eof
  print (runState (runParserT counted "" "lines" "\n\r\n\n") (0 :: Int), runState (runParserT counted "" "lines" "\n\r") (0 :: Int))
  let outcomes = [report (grammar 4 seed) input | seed <- take 1500 (iterate (next . next) 1), input <- replicateM 3 "abc"]
  mapM_ putStrLn (take 12 (drop 2700 outcomes))
  print (foldl (\hash c -> (hash * 31 + fromEnum c) `mod` 1000000007) 0 (concat outcomes))
