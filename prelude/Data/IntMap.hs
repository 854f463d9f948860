-- | The usual name of "Data.IntMap.Lazy".
module Data.IntMap (module Data.IntMap.Lazy) where

import Data.IntMap.Lazy
