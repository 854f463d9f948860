-- | The class of array indices, with the methods that skip the check of the bounds.
module GHC.Ix (Ix (range, index, unsafeIndex, inRange, rangeSize, unsafeRangeSize), indexError) where

import Naira.Internal.Ix
