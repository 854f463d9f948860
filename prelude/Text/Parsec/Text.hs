-- | Parsers of text.
module Text.Parsec.Text (Parser, GenParser, parseFromFile) where

import Data.Text (Text)
import qualified Data.Text.IO as Text
import Text.Parsec.Error (ParseError)
import Text.Parsec.Prim

-- | A parser with no state.
type Parser = Parsec Text ()

-- | A parser with a state of the user's.
type GenParser user = Parsec Text user

-- | Runs a parser on a file.
parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> Text.readFile path
