-- | The usual name of "Data.Map.Lazy".
module Data.Map (module Data.Map.Lazy) where

import Data.Map.Lazy
