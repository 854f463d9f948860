-- Generic and Generic1, with their metadata, behind default signatures and the deriving strategies.
{-# LANGUAGE DataKinds, DefaultSignatures, DeriveAnyClass, DeriveGeneric, DerivingVia, EmptyCase, FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances, ScopedTypeVariables, StandaloneDeriving, TypeFamilies, TypeOperators, UndecidableInstances #-}
module Main (main) where

import Data.List (intercalate)
import Data.Monoid (Sum (..))
import Data.Proxy (Proxy (..))
import GHC.Generics
import GHC.TypeLits

class Json a where
  json :: a -> String
  default json :: (Generic a, Fields (Rep a)) => a -> String
  json = concat . fields . from

class Fields f where
  fields :: f p -> [String]

instance Fields V1 where fields v = case v of {}
instance Fields U1 where fields U1 = []
instance Json a => Fields (K1 i a) where fields = pure . json . unK1
instance (Fields f, Fields g) => Fields (f :*: g) where fields (a :*: b) = fields a ++ fields b

instance (Fields f, Fields g) => Fields (f :+: g) where
  fields (L1 a) = fields a
  fields (R1 b) = fields b

instance (Datatype d, Fields f) => Fields (D1 d f) where
  fields m = [datatypeName m, if isNewtype m then "!" else "."] ++ fields (unM1 m)

instance (Constructor c, Fields f) => Fields (C1 c f) where
  fields m = [conName m, fixity (conFixity m), open, intercalate "," (fields (unM1 m)), close]
    where
      (open, close) = if conIsRecord m then ("{", "}") else ("[", "]")
      fixity Prefix = ""
      fixity other = "<" ++ show other ++ ">"

instance (Selector s, Fields f) => Fields (S1 s f) where
  fields m = [selName m ++ ['!' | selSourceStrictness m == SourceStrict] ++ ":" ++ concat (fields (unM1 m))]

instance Json Int where json = show
instance Json Bool
instance Json a => Json [a]
instance Json a => Json (Maybe a)
instance (Json a, Json b, Json c) => Json (a, b, c)

infixr 4 :+

data Shape a = Dot | a :+ Shape a | Box {width :: !Int, depth :: a, open :: Bool} | Many [Shape a] | Tag (Maybe a)
  deriving (Show, Generic, Generic1, Json)

data Never deriving (Generic, Json)

data family Unit a
newtype instance Unit [a] = Units {units :: a} deriving (Generic, Json)

-- Any product of monoids is one.
newtype Pointwise a = Pointwise a

instance (Generic a, Semigroup (Rep a ())) => Semigroup (Pointwise a) where
  Pointwise a <> Pointwise b = Pointwise (to (from a <> from b :: Rep a ()))

data Totals = Totals (Sum Int) [Bool] String deriving (Show, Generic)
deriving via Pointwise Totals instance Semigroup Totals

class Mapping f where
  mapping :: (a -> b) -> f a -> f b
  default mapping :: (Generic1 f, Mapping (Rep1 f)) => (a -> b) -> f a -> f b
  mapping f = to1 . mapping f . from1

instance Mapping U1 where mapping _ U1 = U1
instance Mapping Par1 where mapping f (Par1 a) = Par1 (f a)
instance Mapping (K1 i c) where mapping _ (K1 c) = K1 c
instance Mapping f => Mapping (Rec1 f) where mapping f (Rec1 a) = Rec1 (mapping f a)
instance Mapping f => Mapping (M1 i c f) where mapping f (M1 a) = M1 (mapping f a)
instance (Mapping f, Mapping g) => Mapping (f :*: g) where mapping f (a :*: b) = mapping f a :*: mapping f b
instance (Mapping f, Mapping g) => Mapping (f :.: g) where mapping f (Comp1 a) = Comp1 (mapping (mapping f) a)

instance (Mapping f, Mapping g) => Mapping (f :+: g) where
  mapping f (L1 a) = L1 (mapping f a)
  mapping f (R1 b) = R1 (mapping f b)

instance Mapping []
instance Mapping Maybe
instance Mapping Shape

type family Count f :: Nat where
  Count (D1 d f) = Count f
  Count (f :+: g) = Count f + Count g
  Count (C1 c f) = 1

class Keyed a where
  type Key a
  type Key a = [a]
  key :: a -> Key a
  default key :: Key a ~ [a] => a -> Key a
  key = pure

data Colour = Red | Green deriving (Show, Keyed)

main :: IO ()
main = do
  let shape = Many [1 :+ Dot, Box 2 3 True, Tag (Just (4 :: Int))]
  putStrLn (json shape)
  putStrLn (json (Units True :: Unit [Bool], 1 :: Int, [] :: [Never]))
  print (mapping show shape)
  print (Totals 1 [True] "a" <> Totals 2 [] "b")
  print (from (Tag (Just 'x')), from1 (Many [Dot :: Shape ()]))
  print (natVal (Proxy :: Proxy (Count (Rep (Shape ())))), moduleName (from Dot), packageName (from Dot), key Green)
