-- | The class of array indices.
module Data.Ix (Ix (range, index, inRange, rangeSize)) where

import Naira.Internal.Ix
