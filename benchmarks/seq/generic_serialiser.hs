{-# LANGUAGE BangPatterns, DefaultSignatures, DeriveAnyClass, DeriveGeneric, FlexibleContexts, TypeOperators #-}
-- A serialiser derived through GHC.Generics: orders are written to a stream of words, read back and compared.
module Main (main) where

import Data.List (foldl')
import GHC.Generics
import System.Environment (getArgs)

data Stream = End | Word !Int Stream

data Result a = Failed | Read !a Stream

class Wire a where
  put :: a -> Stream -> Stream
  default put :: (Generic a, GenericWire (Rep a)) => a -> Stream -> Stream
  put value = genericPut (from value)

  get :: Stream -> Result a
  default get :: (Generic a, GenericWire (Rep a)) => Stream -> Result a
  get stream = to `over` genericGet stream

over :: (a -> b) -> Result a -> Result b
over _ Failed = Failed
over f (Read value rest) = Read (f value) rest

class GenericWire f where
  genericPut :: f p -> Stream -> Stream
  genericGet :: Stream -> Result (f p)

instance GenericWire U1 where
  genericPut U1 = id
  genericGet = Read U1

instance Wire a => GenericWire (K1 i a) where
  genericPut = put . unK1
  genericGet = over K1 . get

instance GenericWire f => GenericWire (M1 i c f) where
  genericPut = genericPut . unM1
  genericGet = over M1 . genericGet

instance (GenericWire f, GenericWire g) => GenericWire (f :*: g) where
  genericPut (a :*: b) = genericPut a . genericPut b
  genericGet stream = case genericGet stream of
    Failed -> Failed
    Read a rest -> (a :*:) `over` genericGet rest

instance (GenericWire f, GenericWire g) => GenericWire (f :+: g) where
  genericPut (L1 a) = Word 0 . genericPut a
  genericPut (R1 b) = Word 1 . genericPut b
  genericGet End = Failed
  genericGet (Word 0 rest) = L1 `over` genericGet rest
  genericGet (Word _ rest) = R1 `over` genericGet rest

instance Wire Int where
  put = Word
  get End = Failed
  get (Word n rest) = Read n rest

instance Wire Bool
instance Wire a => Wire [a]
instance Wire a => Wire (Maybe a)
instance (Wire a, Wire b) => Wire (a, b)

data Carrier = Post | Courier | Freight | Pickup | Drone deriving (Eq, Enum, Generic, Wire)

data Price = Fixed Int | PerUnit Int Int | Discounted Int Price | Bundle Price Price deriving (Eq, Generic, Wire)

data Line = Line {article :: Int, quantity :: Int, price :: Price, gift :: Bool} deriving (Eq, Generic, Wire)

data Order = Order {number :: Int, carrier :: Carrier, window :: Maybe (Int, Int), items :: [Line]}
  deriving (Eq, Generic, Wire)

order :: Int -> Order
order n = Order n (toEnum (n `rem` 5)) (if even n then Just (n, n + 7) else Nothing) (map line [n .. n + n `rem` 8])
  where
    line k = Line (k * 31) (k `rem` 9) (cost k (k `rem` 4)) (k `rem` 3 == 0)
    cost k 0 = Fixed k
    cost k 1 = PerUnit k 3
    cost k 2 = Discounted 10 (cost k 1)
    cost k _ = Bundle (cost k 0) (cost (k + 1) (2 :: Int))

checksum :: Int -> Stream -> Int
checksum !total End = total
checksum !total (Word n rest) = checksum ((total * 33 + n) `rem` 1000003) rest

roundTrip :: Int -> Int -> Int
roundTrip total n = case get stream of
  Read copy End | copy == original -> checksum total stream
  _ -> error "the order did not survive"
  where
    original = order n
    stream = put original End

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  print (foldl' roundTrip 0 [1 .. count])
