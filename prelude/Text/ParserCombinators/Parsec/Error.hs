-- | The older interface to "Text.Parsec.Error".
module Text.ParserCombinators.Parsec.Error (module Text.Parsec.Error, messageCompare, messageEq) where

import Text.Parsec.Error

-- | Compares the kinds of two messages.
messageCompare :: Message -> Message -> Ordering
messageCompare = compare

-- | Whether two messages are of one kind.
messageEq :: Message -> Message -> Bool
messageEq = (==)
