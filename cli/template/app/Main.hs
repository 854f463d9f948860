module Main (main) where

import Collatz (longest)
import System.Environment (getArgs)

main :: IO ()
main = do
  arguments <- getArgs
  let limit = case arguments of
        [text] -> read text
        _ -> 1000000
      (count, start) = longest limit
  putStrLn ("Up to " ++ show limit ++ ", the longest chain starts at " ++ show start ++ ": " ++ show count ++ " steps")
