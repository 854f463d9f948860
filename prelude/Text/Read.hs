-- | Reading values from text.
module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readEither, readMaybe
  , module Text.ParserCombinators.ReadPrec, Lexeme (..), lexP, parens, readListDefault, readListPrecDefault
  ) where

import Naira.Internal.Read
import qualified Text.ParserCombinators.ReadP as ReadP
import Text.ParserCombinators.ReadPrec
import Text.Read.Lex (Lexeme (..))
import qualified Text.Read.Lex as Lex

-- | The next lexeme.
lexP :: ReadPrec Lexeme
lexP = lift Lex.lex

-- | Allows any number of parentheses around a parser.
parens :: ReadPrec a -> ReadPrec a
parens parser = parser +++ (mark '(' *> reset (parens parser) <* mark ')')
  where
    mark c = lift (ReadP.skipSpaces *> ReadP.char c)

-- | 'readList' in terms of 'readListPrec'.
readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec 0

-- | 'readListPrec' for lists in brackets.
readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = readS_to_Prec (\_ -> readsList reads)

instance Read Lexeme where
  readPrec = lexP
