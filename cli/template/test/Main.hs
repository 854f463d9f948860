module Main (main) where

import Collatz (longest)
import Control.Monad (unless)
import System.Exit (die)

main :: IO ()
main = unless (longest 30000 == (307, 26623)) (die ("wrong answer: " ++ show (longest 30000)))
