-- | Text as lists of characters.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

-- | Types that can be made from a string.
class IsString a where
  fromString :: String -> a

-- The equality lets a literal that is known to be a list decide its elements.
instance a ~ Char => IsString [a] where
  fromString = id
