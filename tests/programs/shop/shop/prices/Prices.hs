module Prices (price) where

price :: Int -> Int
price = \case
  1 -> 100
  _ -> 50
