-- | Reading values, with the parts that instances are made of.
module GHC.Read
  ( Read (..), ReadS, readParen, lex, lexLitChar, readLitChar, lexDigits, readListDefault, readListPrecDefault
  , lexP, expectP, paren, parens, list, choose, readField, readSymField, readFieldHash, readNumber
  ) where

import Data.Char (lexLitChar, readLitChar)
import Naira.Internal.Read (readsList)
import Numeric (lexDigits)
import Text.Read
import Text.Read.Lex (expect)

-- | The given lexeme.
expectP :: Lexeme -> ReadPrec ()
expectP = lift . expect

-- | A parser in one pair of parentheses.
paren :: ReadPrec a -> ReadPrec a
paren parser = expectP (Punc "(") *> reset parser <* expectP (Punc ")")

-- | A list in brackets.
list :: ReadPrec a -> ReadPrec [a]
list element = readS_to_Prec (\_ -> readsList (readPrec_to_S element 0))

-- | The parser that goes with the name or operator that comes next.
choose :: [(String, ReadPrec a)] -> ReadPrec a
choose table = lexP >>= \met -> choice [parser | (name, parser) <- table, met == Ident name || met == Symbol name]

-- | A field of a record whose label is a name, an operator, or a name with a hash after it.
readField, readSymField, readFieldHash :: String -> ReadPrec a -> ReadPrec a
readField name = labelled [Ident name]
readSymField name = labelled [Punc "(", Symbol name, Punc ")"]
readFieldHash name = labelled [Ident name, Symbol "#"]

labelled :: [Lexeme] -> ReadPrec a -> ReadPrec a
labelled label value = mapM_ expectP label *> expectP (Punc "=") *> value

-- | A number with any sign and parentheses, given the meaning of its lexeme.
readNumber :: Num a => (Lexeme -> ReadPrec a) -> ReadPrec a
readNumber convert =
  parens (lexP >>= \met -> if met == Symbol "-" then prec 6 (negate <$> (lexP >>= convert)) else convert met)
