-- Fields of one name, in one module and from several, told apart by constructors, sets of labels and types.
{-# LANGUAGE DuplicateRecordFields, NamedFieldPuns, RecordWildCards #-}
module Main (main) where

import Shapes

data Crate = Crate {size :: Bool, items :: Int} | Sack {size :: Bool} deriving Show

grow :: Box -> Box
grow box@Box {size} = box {size = size + 1}

describe :: Bag a -> String
describe Bag {..} = show (size, length items)

main :: IO ()
main = do
  let box = Box {size = 1, name = "box"}
      bag = Bag {size = 2.5, items = "ab"}
  print (grow box, box {size = 5, name = "other"}, describe bag)
  print (size (box :: Box), (size :: Bag Char -> Double) bag, name (Label 'l' :: Label))
  print ((bag :: Bag Char) {size = 1}, (Sack True :: Crate) {size = False}, Crate {size = True, items = 3})
  print (read (show bag) :: Bag Char)
