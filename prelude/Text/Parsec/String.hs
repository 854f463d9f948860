-- | Parsers of lists.
module Text.Parsec.String (Parser, GenParser, parseFromFile) where

import Text.Parsec.Error (ParseError)
import Text.Parsec.Prim

-- | A parser of characters with no state.
type Parser = Parsec String ()

-- | A parser of tokens, with a state of the user's.
type GenParser token user = Parsec [token] user

-- | Runs a parser on a file.
parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> readFile path
