{-# LANGUAGE MagicHash #-}

-- | GHC's extensions: the unlifted types with their operations, hints to the optimiser, and a few list functions.
module GHC.Exts
  ( module GHC.Magic, module GHC.Prim
  , Int (..), Word (..), Double (..), Float (..), Char (..), Ptr (..), FunPtr (..), isTrue#
  , Constraint, TYPE, RuntimeRep (..), Any, SPEC (..), SpecConstrAnnotation (..), maxTupleSize
  , Coercible, type (~~), IsList (..), IsString (..), build, augment, breakpoint, Down (..), sortWith, groupWith, the
  ) where

import Data.Function (on)
import Data.List (groupBy, sortBy)
import Data.Ord (Down (..), comparing)
import Data.String (IsString (..))
import GHC.Base (augment, breakpoint, build)
import GHC.Magic
import GHC.Prim
import GHC.Ptr (FunPtr (..), Ptr (..))
import GHC.Types
import Naira.Internal.IsList (IsList (..))

-- | What an @ANN@ pragma may ask of GHC. Such pragmas are ignored.
data SpecConstrAnnotation = NoSpecConstr | ForceSpecConstr
  deriving (Eq)

-- | The most components that GHC allows a tuple.
maxTupleSize :: Int
maxTupleSize = 62

-- | A stable sort by a key.
sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (comparing key)

-- | Sorts by a key, and splits into runs with equal keys.
groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy ((==) `on` key) . sortWith key

-- | The one value that all the elements equal.
the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else errorWithoutStackTrace "GHC.Exts.the: non-identical list"
