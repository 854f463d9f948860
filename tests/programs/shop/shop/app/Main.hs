module Main (main) where

import Data.Version (showVersion)
import Paths_shop (getDataFileName, version)
import Shop.Bill
import Shop.Tax (rate)
import System.Environment (getArgs, getProgName)

main :: IO ()
main = do
  getDataFileName "greeting" >>= readFile >>= putStr
  command <- (:) <$> getProgName <*> getArgs
  putStrLn (unwords ([showVersion version, show bill, secret, rate] ++ command))
