module Main (main) where

import Shop.Bill (bill)
import System.Exit (die)

main :: IO ()
main = do
  readFile "data/greeting" >>= putStr
#ifdef WRONG
  die ("the bill is " ++ show bill)
#else
  print bill
#endif
