{-# LANGUAGE AllowAmbiguousTypes, ConstraintKinds, DataKinds, DeriveTraversable, EmptyCase, FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances, GADTs, KindSignatures, LambdaCase, MultiParamTypeClasses, PolyKinds #-}
{-# LANGUAGE QuantifiedConstraints, RankNTypes, ScopedTypeVariables, StandaloneDeriving, StandaloneKindSignatures #-}
{-# LANGUAGE TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances, UndecidableSuperClasses #-}
-- Length-indexed vectors, singletons, heterogeneous lists and proofs.
module Main where

import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Kind (Constraint, Type)
import Data.Proxy (Proxy (..))
import Data.Type.Bool (If, type (&&))
import Data.Type.Equality

data N = Z | S N

type Vec :: N -> Type -> Type
data Vec n a where
  Nil :: Vec 'Z a
  (:>) :: a -> Vec n a -> Vec ('S n) a
infixr 5 :>

deriving instance Show a => Show (Vec n a)
deriving instance Eq a => Eq (Vec n a)
deriving instance Ord a => Ord (Vec n a)
deriving instance Functor (Vec n)
deriving instance Foldable (Vec n)
deriving instance Traversable (Vec n)

data SN :: N -> Type where
  SZ :: SN 'Z
  SS :: SN n -> SN ('S n)

class Known n where known :: SN n
instance Known 'Z where known = SZ
instance Known n => Known ('S n) where known = SS known

instance TestEquality SN where
  testEquality SZ SZ = Just Refl
  testEquality (SS a) (SS b) = do { Refl <- testEquality a b; pure Refl }
  testEquality _ _ = Nothing

data Fin n where
  FZ :: Fin ('S n)
  FS :: Fin n -> Fin ('S n)

type family a + b where
  'Z + b = b
  'S a + b = 'S (a + b)

append :: Vec n a -> Vec m a -> Vec (n + m) a
append Nil ys = ys
append (x :> xs) ys = x :> append xs ys

(!) :: Vec n a -> Fin n -> a
(x :> _) ! FZ = x
(_ :> xs) ! FS i = xs ! i
Nil ! i = case i of {}

size :: Vec n a -> SN n
size = \case
  Nil -> SZ
  _ :> xs -> SS (size xs)

plusZero :: SN n -> n + 'Z :~: n
plusZero SZ = Refl
plusZero (SS n) = case plusZero n of Refl -> Refl

plusSucc :: forall n m. SN n -> Proxy m -> n + 'S m :~: 'S (n + m)
plusSucc SZ _ = Refl
plusSucc (SS n) p = gcastWith (plusSucc n p) Refl

backwards :: Vec n a -> Vec n a
backwards v = gcastWith (plusZero (size v)) (go v Nil)
  where
    go :: forall k m a. Vec k a -> Vec m a -> Vec (k + m) a
    go Nil acc = acc
    go (x :> xs) acc | Refl <- plusSucc (size xs) (Proxy @m) = go xs (x :> acc)

instance Known n => Applicative (Vec n) where
  pure = fill known where
    fill :: SN k -> a -> Vec k a
    fill SZ _ = Nil
    fill (SS k) x = x :> fill k x
  fs <*> xs = zipV ($) fs xs

zipV :: (a -> b -> c) -> Vec n a -> Vec n b -> Vec n c
zipV _ Nil Nil = Nil
zipV f (a :> as) (b :> bs) = f a b :> zipV f as bs

withVec :: [a] -> (forall n. Vec n a -> r) -> r
withVec [] k = k Nil
withVec (x : xs) k = withVec xs $ \v -> k (x :> v)

dot :: [Int] -> [Int] -> Maybe Int
dot xs ys = withVec xs $ \u -> withVec ys $ \v -> case testEquality (size u) (size v) of
  Just Refl -> Just (sum (zipV (*) u v))
  Nothing -> Nothing

data Rec :: (k -> Type) -> [k] -> Type where
  RNil :: Rec f '[]
  (:&) :: !(f x) -> !(Rec f xs) -> Rec f (x ': xs)
infixr 7 :&

type family AllF (c :: k -> Constraint) (xs :: [k]) :: Constraint where
  AllF _ '[] = ()
  AllF c (x ': xs) = (c x, All c xs)

class AllF c xs => All c xs
instance AllF c xs => All c xs

class (f (g x)) => Compose f g x
instance (f (g x)) => Compose f g x

instance All (Compose Show f) xs => Show (Rec f xs) where
  show RNil = "RNil"
  show (x :& xs) = show x ++ " :& " ++ show xs

cmap :: forall c f g xs. All c xs => (forall x. c x => f x -> g x) -> Rec f xs -> Rec g xs
cmap _ RNil = RNil
cmap f (x :& xs) = f x :& cmap @c f xs

collapse :: Rec (Const a) xs -> [a]
collapse RNil = []
collapse (Const a :& xs) = a : collapse xs

type family Index (x :: k) (xs :: [k]) :: N where
  Index x (x ': _) = 'Z
  Index x (_ ': xs) = 'S (Index x xs)

class i ~ Index x xs => Elem x xs i where
  rget :: Rec f xs -> f x
instance Elem x (x ': xs) 'Z where rget (x :& _) = x
instance (Index x (y ': xs) ~ 'S i, Elem x xs i) => Elem x (y ': xs) ('S i) where rget (_ :& xs) = rget xs

type family Head xs where Head (x ': _) = x
type family Tail xs where Tail (_ ': xs) = xs

first :: (xs ~ (Head xs ': Tail xs)) => Rec f xs -> f (Head xs)
first (x :& _) = x

data Dict c = c => Dict
newtype a :- b = Sub (a => Dict b)

(\\) :: a => (b => r) -> (a :- b) -> r
r \\ Sub Dict = r

ordEq :: Ord a :- Eq a
ordEq = Sub Dict

both :: (a :- b) -> (a :- c) -> a :- (b, c)
both f g = Sub (Dict \\ f \\ g)

data Some c = forall a. c a => Some a
class (Show a, Num a) => Numeric a
instance (Show a, Num a) => Numeric a

data family Sing (a :: k)
data instance Sing (a :: Bool) where { SFalse :: Sing 'False; STrue :: Sing 'True }
data instance Sing (a :: N) where { Zero :: Sing 'Z; Succ :: Sing n -> Sing ('S n) }

choose :: Sing b -> a -> c -> If b a c
choose STrue a _ = a
choose SFalse _ c = c

(%&&) :: Sing a -> Sing b -> Sing (a && b)
STrue %&& b = b
SFalse %&& _ = SFalse

type family Arity f where
  Arity (a -> b) = 'S (Arity b)
  Arity _ = 'Z

count :: SN n -> Int
count SZ = 0
count (SS n) = 1 + count n

main :: IO ()
main = do
  let v = append (1 :> 2 :> Nil) (3 :> Nil) :: Vec ('S ('S ('S 'Z))) Int
      top :> _ = backwards v
  print (v, top, v ! FS FZ, v < backwards v, sum (fmap (* 2) v))
  _ <- traverse print (pure (+ 1) <*> v)
  print (dot [1, 2] [3, 4], dot [1] [])
  let r = Identity 'x' :& Identity True :& Identity (2.5 :: Double) :& RNil
  print r
  print (collapse (cmap @Show (Const . show . runIdentity) r), rget r :: Identity Bool, first r)
  case both ordEq (Sub Dict) :: Ord Int :- (Eq Int, Show Int) of Sub Dict -> print (1 == (1 :: Int))
  mapM_ (\(Some x) -> print (x * 2)) [Some (1 :: Int), Some (1.5 :: Float) :: Some Numeric]
  print (choose (STrue %&& SFalse) 'a' "b", count (known @(Arity (Int -> Int -> Bool))))
  print (Refl :: (Maybe Int == Maybe Int) :~: 'True)
