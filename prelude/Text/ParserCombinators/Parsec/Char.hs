-- | The older interface to "Text.Parsec.Char".
module Text.ParserCombinators.Parsec.Char (CharParser, module Text.Parsec.Char) where

import Text.Parsec.Char hiding (crlf, endOfLine)
import Text.Parsec.String (GenParser)

-- | A parser of characters.
type CharParser user = GenParser Char user
