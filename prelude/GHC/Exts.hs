-- | The list functions that GHC exports from this module.
module GHC.Exts (build, oneShot, inline, lazy, Down (..), sortWith, groupWith, the, IsList (..), IsString (..)) where

import Data.Function (on)
import Data.List (groupBy, sortBy)
import Data.Ord (Down (..))
import Data.String (IsString (..))
import Naira.Internal.Base (build, oneShot)
import Naira.Internal.IsList (IsList (..))

-- | The identity. The optimiser decides for itself what to inline.
inline :: a -> a
inline a = a

-- | The identity, which hides from the optimiser that it needs its argument.
foreign import prim "opaque" lazy :: a -> a

-- | A stable sort by a key.
sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (compare `on` key)

-- | Sorts by a key, and splits into runs with equal keys.
groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy ((==) `on` key) . sortWith key

-- | The one value that all the elements equal.
the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else errorWithoutStackTrace "GHC.Exts.the: non-identical list"
