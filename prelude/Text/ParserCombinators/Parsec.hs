-- | The older interface to "Text.Parsec", for input that is a list.
module Text.ParserCombinators.Parsec (module Exports) where

import Text.Parsec.Error as Exports (ParseError, errorPos)
import Text.Parsec.Pos as Exports hiding (initialPos, newPos, updatePosChar, updatePosString)
import Text.ParserCombinators.Parsec.Char as Exports
import Text.ParserCombinators.Parsec.Combinator as Exports
import Text.ParserCombinators.Parsec.Prim as Exports
