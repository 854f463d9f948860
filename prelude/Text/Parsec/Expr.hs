-- | Parsers of expressions, from a table of operators.
module Text.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Text.Parsec.Combinator
import Text.Parsec.Prim

-- | How a chain of infix operators groups.
data Assoc = AssocNone | AssocLeft | AssocRight

-- | The parser of an operator, which gives its meaning.
data Operator s u m a
  = Infix (ParsecT s u m (a -> a -> a)) Assoc
  | Prefix (ParsecT s u m (a -> a))
  | Postfix (ParsecT s u m (a -> a))

-- | The operators of each precedence, from the one that binds tightest.
type OperatorTable s u m a = [[Operator s u m a]]

-- | A parser of expressions over the given terms. An operand has at most one prefix and one postfix of a precedence.
buildExpressionParser :: Stream s m t => OperatorTable s u m a -> ParsecT s u m a -> ParsecT s u m a
buildExpressionParser table term = foldl level term table

level :: Stream s m t => ParsecT s u m a -> [Operator s u m a] -> ParsecT s u m a
level tighter operators = operand >>= \x -> rightward x <|> leftward x <|> lone x <|> return x <?> "operator"
  where
    operand = do
      before <- option id (choice [op | Prefix op <- operators] <?> "")
      x <- tighter
      after <- option id (choice [op | Postfix op <- operators] <?> "")
      return (after (before x))
    right = choice [op | Infix op AssocRight <- operators]
    left = choice [op | Infix op AssocLeft <- operators]
    non = choice [op | Infix op AssocNone <- operators]
    -- An operator that groups in another way cannot continue the chain.
    clash name op = try (op *> fail ("ambiguous use of a " ++ name ++ " associative operator"))
    rightward x = (\f y -> f x y) <$> right <*> (operand >>= \y -> rightward y <|> return y)
      <|> clash "left" left <|> clash "non" non
    leftward x = (left >>= \f -> operand >>= \y -> leftward (f x y) <|> return (f x y))
      <|> clash "right" right <|> clash "non" non
    lone x = non >>= \f -> operand >>= \y ->
      clash "right" right <|> clash "left" left <|> clash "non" non <|> return (f x y)
