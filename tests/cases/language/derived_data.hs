-- Data.Data, used as the libraries for generic traversals use it.
{-# LANGUAGE DeriveDataTypeable, RankNTypes, ScopedTypeVariables #-}
module Main (main) where

import Control.Monad.State
import Data.Data
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)

data Expr = Number Int | Var String | Expr :+ Expr | Let {bindings :: Map.Map String Expr, body :: Expr}
  deriving (Show, Data)

data Rose a = Rose a [Rose a] deriving (Show, Data, Typeable)

newtype Weight = Weight (Double, Maybe Char) deriving (Show, Data)

everywhere :: (forall b. Data b => b -> b) -> forall a. Data a => a -> a
everywhere f = f . gmapT (everywhere f)

specially :: (Typeable a, Typeable b) => (b -> b) -> a -> a
specially f = fromMaybe id (cast f)

universe :: (Data a, Typeable b) => a -> [b]
universe x = maybe id (:) (cast x) (concat (gmapQ universe x))

render :: Data a => a -> String
render x = "(" ++ unwords (showConstr (toConstr x) : gmapQ render x) ++ ")"

-- Builds a value from the names of its constructors, in prefix order.
build :: forall a. Data a => StateT [String] Maybe a
build = do
  name : rest <- get
  put rest
  lift (readConstr (dataTypeOf (undefined :: a)) name) >>= fromConstrM build

newtype Query a = Query (a -> String)

isRose :: Data a => a -> String
isRose x = maybe "no" (\(Query f) -> f x) (dataCast1 (Query (\(Rose _ below) -> show (length below))))

main :: IO ()
main = do
  let term = Let (Map.fromList [("x", Number 1 :+ Number 2)]) (Var "x" :+ Number 0)
      fold (Number a :+ Number b) = Number (a + b)
      fold other = other
      halve :: Data d => d -> Maybe d
      halve x = cast x >>= \n -> guard (even n) >> cast (n `div` 2 :: Int)
  print (everywhere (specially fold) term)
  print (universe term :: [Int], universe (Rose 'a' [Rose 'b' []]) :: String)
  putStrLn (render (Weight (1.5, Just 'c'), "a", Left () :: Either () Int))
  print (dataTypeOf term, constrFields (toConstr term), map constrFixity (dataTypeConstrs (dataTypeOf term)))
  print (evalStateT build (words ":+ Number 7 Var (:) 'y' []") :: Maybe Expr, fromConstr (toConstr True) :: Bool)
  print (gmapMp halve (2 :: Int, 'x', 4 :: Int), gmapMo halve (1 :: Int, 2 :: Int, 4 :: Int), gmapMp halve (Number 3))
  print (gmapQi 1 toConstr term, gmapQl (++) "" render (1 :: Int, ()), isRose (Rose () [Rose () []]), isRose [()])
