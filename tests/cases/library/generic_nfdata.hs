{-# LANGUAGE DeriveGeneric, StandaloneDeriving #-}
import Control.DeepSeq
import Control.Exception
import GHC.Generics (Generic)

data Tree a = Leaf | Fork (Tree a) a (Tree a) deriving (Show, Generic)
newtype Name = Name String deriving Generic
data Pair = Pair Name Int
deriving instance Generic Pair

instance NFData a => NFData (Tree a)
instance NFData Name
instance NFData Pair

probe x = try (evaluate (rnf x)) >>= putStrLn . either (\(ErrorCall text) -> text) (const "normal")

main = do
  probe (Fork Leaf [1 :: Int] Leaf)
  probe (Fork Leaf [1 :: Int] (Fork Leaf [errorWithoutStackTrace "deep"] Leaf))
  probe (Pair (Name ('a' : errorWithoutStackTrace "tail")) 1)
