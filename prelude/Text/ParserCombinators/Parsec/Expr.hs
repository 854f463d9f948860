-- | The older interface to "Text.Parsec.Expr", for input that is a list.
module Text.ParserCombinators.Parsec.Expr (Assoc (..), Operator (..), OperatorTable, buildExpressionParser) where

import Text.Parsec.Expr (Assoc (..))
import qualified Text.Parsec.Expr as General
import Text.Parsec.String (GenParser)

-- | The parser of an operator, which gives its meaning.
data Operator token user a
  = Infix (GenParser token user (a -> a -> a)) Assoc
  | Prefix (GenParser token user (a -> a))
  | Postfix (GenParser token user (a -> a))

-- | The operators of each precedence, from the one that binds tightest.
type OperatorTable token user a = [[Operator token user a]]

-- | A parser of expressions over the given terms.
buildExpressionParser :: OperatorTable token user a -> GenParser token user a -> GenParser token user a
buildExpressionParser = General.buildExpressionParser . map (map general)
  where
    general (Infix op grouping) = General.Infix op grouping
    general (Prefix op) = General.Prefix op
    general (Postfix op) = General.Postfix op
