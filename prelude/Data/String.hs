-- | Text as lists of characters.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

-- | Types that can be made from a string.
class IsString a where
  fromString :: String -> a

instance IsString [Char] where
  fromString = id
