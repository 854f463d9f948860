-- | Characters from their codes.
module GHC.Char (chr, eqChar, neChar) where

import Naira.Internal.Enum (chr)

-- | Equality and its opposite.
eqChar, neChar :: Char -> Char -> Bool
eqChar = (==)
neChar = (/=)
