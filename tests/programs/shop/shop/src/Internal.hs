module Internal (Secret (..)) where

newtype Secret = Secret String deriving Show
