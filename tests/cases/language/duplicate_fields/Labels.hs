module Labels (Label (..)) where

newtype Label = Label {name :: Char} deriving Show
