{-# LANGUAGE NoImplicitPrelude #-}

-- | What a program in the classic dialect sees instead of the Prelude.
module Naira.Classic
  ( module Prelude, module Data.Char, module Data.List
  , Dialogue, Request (..), Response (..), stdin, stdout, stderr
  , showInt, showChar, showBool, showList, showTuple, shows
  ) where

import Data.Char
import Data.List
import Naira.Internal.Dialogue
import Prelude hiding (showChar, showList, shows)

-- | A number as it is written.
showInt :: Int -> String
showInt = show

-- | A character as it is written, in quotes.
showChar :: Char -> String
showChar = show

-- | @True@ or @False@.
showBool :: Bool -> String
showBool = show

-- | A list as it is written.
showList :: Show a => [a] -> String
showList = show

-- | A tuple as it is written.
showTuple :: Show a => a -> String
showTuple = show

-- | A string as it is written, in quotes.
shows :: String -> String
shows = show
