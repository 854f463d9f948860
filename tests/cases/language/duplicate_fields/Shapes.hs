{-# LANGUAGE DuplicateRecordFields #-}
module Shapes (Box (..), Bag (Bag, size, items), module Labels) where

import Labels

data Box = Box {size :: Int, name :: String} deriving (Show, Read)

data Bag a = Bag {size :: Double, items :: [a]} deriving (Show, Read)
