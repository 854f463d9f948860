-- | Reads a benchmark's sizes from its command line.
module Sizes (sizes) where

import System.Environment (getArgs, getProgName)
import System.Exit (die)
import Text.Read (readMaybe)

-- | Takes each size's name and default. Sizes that the command line leaves out keep their defaults.
sizes :: [(String, Int)] -> IO [Int]
sizes defaults = do
  given <- mapM readMaybe <$> getArgs
  case given of
    Just numbers | length numbers <= length defaults, all (>= 0) numbers ->
      return (numbers ++ map snd (drop (length numbers) defaults))
    _ -> do
      program <- getProgName
      die ("usage: " ++ unwords (program : ["[" ++ name ++ "]" | (name, _) <- defaults]))
