module Tax (withTax, rate) where

import Internal

withTax :: Int -> Int
withTax amount = amount + amount * Internal.percent `div` 100

rate :: String
rate = show (Secret percent True)
