-- | Version numbers.
module Data.Version (Version (..), makeVersion, showVersion, parseVersion) where

import Data.Char (isAlphaNum, isDigit)
import Data.List (intercalate, sort)
import Text.ParserCombinators.ReadP

-- | Numbers, and tags. The order of the tags does not matter, and 'compare' ignores them.
data Version = Version { versionBranch :: [Int], versionTags :: [String] } deriving (Show, Read)

instance Eq Version where
  Version a these == Version b those = a == b && sort these == sort those

instance Ord Version where
  compare a b = compare (versionBranch a) (versionBranch b)

-- | A version without tags.
makeVersion :: [Int] -> Version
makeVersion numbers = Version numbers []

-- | Text such as @1.2.3-beta@.
showVersion :: Version -> String
showVersion (Version numbers tags) = intercalate "-" (intercalate "." (map show numbers) : tags)

-- | Reads what 'showVersion' writes.
parseVersion :: ReadP Version
parseVersion = Version <$> sepBy1 (read <$> munch1 isDigit) (char '.') <*> many (char '-' *> munch1 isAlphaNum)
