{-# LANGUAGE CPP #-}

-- | The package shop has a module and a type of the same names.
module Internal (Secret (..), percent) where

data Secret = Secret Int Bool deriving Show

percent :: Int
percent = PERCENT
