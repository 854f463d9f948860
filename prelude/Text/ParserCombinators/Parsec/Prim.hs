-- | The older interface to "Text.Parsec.Prim", for input that is a list.
module Text.ParserCombinators.Parsec.Prim
  ( Parser, GenParser, runParser, parse, parseFromFile, parseTest
  , (<|>), (<?>), label, labels, try, lookAhead, pzero, unexpected, many, skipMany
  , token, tokens, tokenPrim, tokenPrimEx
  , getState, setState, updateState, getPosition, setPosition, getInput, setInput
  , State (..), getParserState, setParserState
  ) where

import Text.Parsec.Error (ParseError)
import Text.Parsec.Pos (SourceName)
import Text.Parsec.Prim hiding (runParser, try)
import qualified Text.Parsec.Prim as General
import Text.Parsec.String

-- | Runs a parser from a state, on a named input.
runParser :: GenParser token user a -> user -> SourceName -> [token] -> Either ParseError a
runParser = runP

-- | A parser that consumes nothing if it fails.
try :: GenParser token user a -> GenParser token user a
try = General.try

-- | Fails with no message.
pzero :: GenParser token user a
pzero = parserZero
