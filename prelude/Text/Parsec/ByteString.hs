-- | Parsers of strict strings of bytes.
module Text.Parsec.ByteString (Parser, GenParser, parseFromFile) where

import Data.ByteString.Char8 (ByteString)
import qualified Data.ByteString.Char8 as Bytes
import Text.Parsec.Error (ParseError)
import Text.Parsec.Prim

-- | A parser with no state.
type Parser = Parsec ByteString ()

-- | A parser with a state of the user's.
type GenParser token user = Parsec ByteString user

-- | Runs a parser on a file.
parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> Bytes.readFile path
