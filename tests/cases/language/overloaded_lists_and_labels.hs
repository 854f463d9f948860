-- OverloadedLists in expressions and patterns, and OverloadedLabels.
{-# LANGUAGE DataKinds, FlexibleInstances, MultiParamTypeClasses, OverloadedLabels, OverloadedLists, ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications, TypeFamilies #-}
module Main (main) where

import Data.List.NonEmpty (NonEmpty)
import Data.Proxy (Proxy (..))
import GHC.Exts (IsList (..))
import GHC.OverloadedLabels (IsLabel (..))
import GHC.TypeLits (KnownSymbol, symbolVal)

data Counted a = Counted (Maybe Int) [a] deriving Show

instance IsList (Counted a) where
  type Item (Counted a) = a
  fromList = Counted Nothing
  fromListN = Counted . Just
  toList (Counted _ items) = items

newtype Column = Column String deriving Show

instance KnownSymbol name => IsLabel name Column where
  fromLabel = Column (symbolVal (Proxy @name))

data Point = Point Int Int

instance a ~ Int => IsLabel "x" (Point -> a) where
  fromLabel (Point x _) = x

describe :: Counted Char -> String
describe [] = "none"
describe [c] = [c]
describe ['a', _] = "two"
describe _ = "many"

main :: IO ()
main = do
  print ([] :: Counted (), [1, 2] :: Counted Int, ['a' .. 'c'] :: Counted Char, [[1], [2, 4 .. 8]] :: NonEmpty [Int])
  print (map describe [[], ['x'], ['a', 'b'], ['b', 'a']])
  print ([#name, #type'] :: [Column], #x (Point 3 4))
