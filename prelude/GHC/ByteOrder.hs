-- | The order of the bytes in a word.
module GHC.ByteOrder (ByteOrder (..), targetByteOrder) where

-- | Which end comes first.
data ByteOrder = BigEndian | LittleEndian deriving (Eq, Ord, Bounded, Enum, Read, Show)

-- | That of every machine that Naira runs on.
targetByteOrder :: ByteOrder
targetByteOrder = LittleEndian
