-- Pattern synonyms of every sort, with view patterns and overloaded strings.
{-# LANGUAGE BangPatterns, ExistentialQuantification, NamedFieldPuns, OverloadedStrings #-}
{-# LANGUAGE PatternSynonyms, RecordWildCards, ViewPatterns #-}
module Main (main, Clock (.., At, hour, minute), pattern Noon) where

import Control.Exception
import Data.List (stripPrefix)
import Data.String (IsString (..))
import Text.Read (readMaybe)

newtype Clock = Clock Int deriving (Eq, Ord)

pattern At :: Int -> Int -> Clock
pattern At {hour, minute} <- Clock ((`divMod` 60) -> (hour, minute))
  where At h m = Clock (h * 60 + m)
{-# COMPLETE At #-}

pattern Noon, Midnight :: Clock
pattern Noon = Clock 720
pattern Midnight = At 0 0

instance Show Clock where
  show Noon = "noon"
  show Midnight = "midnight"
  show At {minute = 0, hour} = show hour ++ " o'clock"
  show At {..} = show minute ++ " past " ++ show hour

infixr 5 :&
pattern first :& rest = first : rest

pattern Zero = 0

pattern Number :: (Read a, Show a) => a -> String
pattern Number n <- (readMaybe -> Just n)
  where Number n = show n

data Box = forall a. Show a => Box a Bool

pattern Open :: () => Show a => a -> Box
pattern Open x = Box x True

pattern Head x <- x : _

pattern Even <- (even -> True)

newtype Name = Name String deriving (Eq, Show)

instance IsString Name where
  fromString = Name . reverse

greet :: Name -> String
greet "world" = "everyone"
greet (Name (stripPrefix "a" -> Just rest)) = rest
greet other = show other

-- A view sees the variables to its left, lazy ones too.
offset :: (Int, Int) -> Int -> [Int] -> Int
offset ~(a, b) (subtract a -> c) (map (* (b + c)) -> Head d) = d
offset _ _ _ = Zero

main :: IO ()
main = do
  print [Noon, At 0 0, At 3 0, At {minute = 5, hour = 1}, (Noon) {minute = 75}]
  print (hour Noon, [m | At 1 m <- [Clock 61, Clock 5]])
  print [(a, b, c) | a :& b :& c <- [1 :& 2 :& [], [3 :: Int]]]
  print (Zero :: Int, Zero :: Double, [n | n@Even <- [1 .. 6 :: Int]])
  print [Number (n + 1 :: Int) | Number n <- ["1", "x", "41"]]
  putStrLn (unwords [show x | Open x <- [Open 'a', Box () False, Open [Noon]]])
  mapM_ (putStrLn . greet) ["world", "ultra", "x"]
  print (offset (1, 2) 5 [7], offset undefined 1 [])
  let At h m = Clock 100
  print (h, m, do { Head x <- Just []; Just (x :: Int) })
  try (evaluate (let Head x = [] in x :: Int)) >>= either (\(PatternMatchFail _) -> putStrLn "failed") print
  try (evaluate ((\ !(const 'a' -> c) -> c) undefined)) >>= either (\(ErrorCall _) -> putStrLn "forced") print
