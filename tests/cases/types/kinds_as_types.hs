{-# LANGUAGE AllowAmbiguousTypes, ConstraintKinds, DataKinds, FlexibleContexts, FlexibleInstances, GADTs #-}
{-# LANGUAGE LambdaCase, MultiParamTypeClasses, PolyKinds, RankNTypes, ScopedTypeVariables, StandaloneDeriving #-}
{-# LANGUAGE TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances #-}
-- Kinds used as types: singletons with Demote, defunctionalised families, and instances chosen by kind.
module Main where

import Data.Kind (Constraint, Type)
import Data.Proxy (Proxy (..))
import Data.Typeable (Typeable, typeOf, typeRep)
import Data.Functor.Const (Const (..))
import GHC.TypeLits

data N = Z | S N deriving Show

type family Sing :: k -> Type
type instance Sing = SBool
type instance Sing = SN
type instance Sing = SList

data SBool :: Bool -> Type where { SFalse :: SBool 'False; STrue :: SBool 'True }
data SN :: N -> Type where { SZ :: SN 'Z; SS :: Sing n -> SN ('S n) }
data SList :: [k] -> Type where { SNil :: SList '[]; SCons :: Sing x -> Sing xs -> SList (x ': xs) }

data SomeSing k = forall (a :: k). SomeSing (Sing a)

class SingKind k where
  type Demote k :: Type
  fromSing :: Sing (a :: k) -> Demote k
  toSing :: Demote k -> SomeSing k

instance SingKind Bool where
  type Demote Bool = Bool
  fromSing = \case { SFalse -> False; STrue -> True }
  toSing b = if b then SomeSing STrue else SomeSing SFalse

instance SingKind N where
  type Demote N = N
  fromSing SZ = Z
  fromSing (SS n) = S (fromSing n)
  toSing Z = SomeSing SZ
  toSing (S n) = case toSing n of SomeSing s -> SomeSing (SS s)

instance SingKind k => SingKind [k] where
  type Demote [k] = [Demote k]
  fromSing SNil = []
  fromSing (SCons x xs) = fromSing x : fromSing xs
  toSing [] = SomeSing SNil
  toSing (x : xs) = case (toSing x, toSing xs) of (SomeSing s, SomeSing ss) -> SomeSing (SCons s ss)

class SingI (a :: k) where sing :: Sing a
instance SingI 'True where sing = STrue
instance SingI 'Z where sing = SZ
instance SingI n => SingI ('S n) where sing = SS sing
instance SingI '[] where sing = SNil
instance (SingI x, SingI xs) => SingI (x ': xs) where sing = SCons sing sing

demote :: forall k (a :: k). (SingKind k, SingI a) => Demote k
demote = fromSing (sing :: Sing a)

withSomeSing :: forall k r. SingKind k => Demote k -> (forall (a :: k). Sing a -> r) -> r
withSomeSing x f = case toSing x of SomeSing s -> f s

double :: Sing (n :: N) -> N
double s = case fromSing s of { Z -> Z; n -> S n }

type KindOf (a :: k) = k

type family Reflected (a :: k) :: Type where
  Reflected (a :: Nat) = Integer
  Reflected (a :: Symbol) = String

class Reflect (a :: k) where reflect :: Proxy a -> Reflected a
instance KnownNat n => Reflect (n :: Nat) where reflect = natVal
instance KnownSymbol s => Reflect (s :: Symbol) where reflect = symbolVal

kindName :: forall k (a :: k). Typeable k => Proxy a -> String
kindName _ = show (typeRep (Proxy :: Proxy k))

type Exp a = a -> Type
type family Eval (e :: Exp a) :: a
data Map :: (a -> Exp b) -> f a -> Exp (f b)
type instance Eval (Map f '[]) = '[]
type instance Eval (Map f (a ': as)) = Eval (f a) ': Eval (Map f as)
type instance Eval (Map f 'Nothing) = 'Nothing
data Succ :: N -> Exp N
type instance Eval (Succ n) = 'S n

data Shape :: forall k. k -> Type where
  Number :: Shape Int
  Many :: Shape []
  Applied :: Shape f -> Shape a -> Shape (f a)

zero :: Shape a -> a
zero Number = 0
zero (Applied Many a) = [zero a]

natName :: forall n. KnownNat n => Proxy n -> String
natName = show . typeRep

main :: IO ()
main = do
  print (fromSing (SS SZ), fromSing (SCons STrue SNil), double (SS SZ))
  print (demote @_ @'[ 'S 'Z, 'Z], demote @Bool @'True)
  putStrLn (withSomeSing @[Bool] [True, False] (\s -> show (fromSing s)))
  print (reflect (Proxy @3), reflect (Proxy @"three"), kindName (Proxy @Maybe), kindName (Proxy @'[ 'True]))
  print (typeRep (Proxy @(KindOf 'Z)), fromSing (sing @_ @(Eval (Map Succ '[ 'Z]))), zero (Applied Many Number))
  print (typeOf (Proxy :: Proxy Int), typeOf (Proxy :: Proxy Maybe), typeOf (Const 'a' :: Const Char Bool), natName (Proxy @4))
  print (typeRep (Proxy @'[Int, Bool]), typeRep (Proxy @('Just 3)), typeRep (Proxy @'(Int, Bool)), typeRep (Proxy @(Either Int)), typeRep (Proxy @((,) Int)))
