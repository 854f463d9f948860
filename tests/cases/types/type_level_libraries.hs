{-# LANGUAGE AllowAmbiguousTypes, ConstraintKinds, DataKinds, DefaultSignatures, DeriveAnyClass, DeriveFunctor #-}
{-# LANGUAGE DerivingVia, FlexibleContexts, FlexibleInstances, FunctionalDependencies, GADTs #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, ImplicitParams, MultiParamTypeClasses, PartialTypeSignatures, PolyKinds #-}
{-# LANGUAGE QuantifiedConstraints, RankNTypes, RoleAnnotations, ScopedTypeVariables, StandaloneDeriving #-}
{-# LANGUAGE TypeApplications, TypeFamilyDependencies, TypeOperators, UndecidableInstances #-}
-- An API as a type, extensible effects, deriving strategies, coercions, implicit parameters and types at run time.
module Main where

import Control.Monad.State
import Data.Coerce
import Data.Dynamic
import Data.Kind (Constraint, Type)
import qualified Data.Map as Map
import Data.Monoid (Ap (..), Sum (..))
import Data.Type.Coercion
import Data.Typeable
import GHC.Records (HasField (..))
import GHC.TypeLits
import Text.Read (readMaybe)
import qualified Type.Reflection as R

data a :<|> b = a :<|> b
infixr 3 :<|>
data (a :: k) :> (b :: Type)
infixr 4 :>
data Capture (name :: Symbol) a
data Get a

class HasServer api where
  type Server api :: Type
  route :: Proxy api -> Server api -> [String] -> Maybe String

instance Show a => HasServer (Get a) where
  type Server (Get a) = a
  route _ a path = if null path then Just (show a) else Nothing

instance (HasServer a, HasServer b) => HasServer (a :<|> b) where
  type Server (a :<|> b) = Server a :<|> Server b
  route _ (a :<|> b) path = route (Proxy @a) a path `mplus` route (Proxy @b) b path

instance (KnownSymbol s, HasServer r) => HasServer (s :> r) where
  type Server (s :> r) = Server r
  route _ h (x : xs) | x == symbolVal (Proxy @s) = route (Proxy @r) h xs
  route _ _ _ = Nothing

instance (KnownNat n, HasServer r) => HasServer ((n :: Nat) :> r) where
  type Server ((n :: Nat) :> r) = Server r
  route _ h (x : xs) | x == 'v' : show (natVal (Proxy @n)) = route (Proxy @r) h xs
  route _ _ _ = Nothing

instance (Read a, HasServer r) => HasServer (Capture name a :> r) where
  type Server (Capture name a :> r) = a -> Server r
  route _ h (x : xs) = readMaybe x >>= \a -> route (Proxy @r) (h a) xs
  route _ _ _ = Nothing

type API = "add" :> Capture "a" Int :> Capture "b" Int :> Get Int :<|> 2 :> "name" :> Get String

data Union (r :: [Type -> Type]) a where
  Here :: f a -> Union (f ': r) a
  There :: Union r a -> Union (f ': r) a

class Member f r where inj :: f a -> Union r a
instance {-# OVERLAPPING #-} Member f (f ': r) where inj = Here
instance Member f r => Member f (g ': r) where inj = There . inj
instance TypeError ('Text "No handler for " ':<>: 'ShowType f) => Member f '[] where inj = undefined

type family Members fs r :: Constraint where
  Members '[] r = ()
  Members (f ': fs) r = (Member f r, Members fs r)

data Eff r a = Pure a | forall x. Step (Union r x) (x -> Eff r a)
instance Functor (Eff r) where fmap = liftM
instance Applicative (Eff r) where { pure = Pure; (<*>) = ap }
instance Monad (Eff r) where
  Pure a >>= k = k a
  Step u j >>= k = Step u (j >=> k)

data Store s a where { Fetch :: Store s s; Keep :: s -> Store s () }
data Log a where Log :: String -> Log ()

send :: Member f r => f a -> Eff r a
send = flip Step Pure . inj

type f ~> g = forall x. f x -> g x

interpret :: (f ~> Eff r) -> Eff (f ': r) ~> Eff r
interpret _ (Pure a) = Pure a
interpret h (Step u k) = case u of
  Here op -> h op >>= interpret h . k
  There other -> Step other (interpret h . k)

runStore :: s -> Eff (Store s ': r) a -> Eff r (a, s)
runStore s (Pure a) = Pure (a, s)
runStore s (Step (Here Fetch) k) = runStore s (k s)
runStore _ (Step (Here (Keep s)) k) = runStore s (k ())
runStore s (Step (There u) k) = Step u (runStore s . k)

runIO :: Eff '[IO] a -> IO a
runIO (Pure a) = pure a
runIO (Step (Here m) k) = m >>= runIO . k

counter :: Members '[Store Int, Log] r => Eff r ()
counter = forM_ [1 .. 3] $ \i -> do
  n <- send Fetch
  let next = n + i :: Int
  send (Log (show next))
  send (Keep next)

class Container f where
  type Element f
  type Element f = Int
  elements :: f -> [Element f]

instance Container [a] where { type Element [a] = a; elements = id }
instance Container Int where elements n = [1 .. n]
newtype Stack a = Stack [a] deriving newtype (Container, Show)

total xs = sum (elements xs)

class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty x = '<' : show x ++ ">"
  padded :: Integral n => n -> a -> String
  default padded :: (Integral n, Eq a) => n -> a -> String
  padded n x = replicate (fromIntegral n) (if x == x then '.' else '!') ++ pretty x

data Box a = Box a deriving stock (Show, Eq) deriving anyclass Pretty
newtype Age = Age Int deriving stock Show deriving (Semigroup, Monoid) via Sum Int
newtype Parser a = Parser (State String a)
  deriving newtype (Functor, Applicative, Monad, MonadState String)
  deriving (Semigroup, Monoid) via Ap Parser a
newtype Hex a = Hex a
instance Integral a => Show (Hex a) where show (Hex n) = "#" ++ show (toInteger n)
newtype Colour = Colour Int
deriving via Hex Int instance Show Colour

(#.) :: Coercible b c => (b -> c) -> (a -> b) -> a -> c
(#.) _ = coerce

under :: (forall a b. Coercible a b => Coercible (f a) (f b)) => f Int -> f Age
under = coerce

type family Wide a = r | r -> a where
  Wide Int = Integer
  Wide Float = Double
  Wide [a] = [Wide a]

class Narrow a where narrow :: Wide a -> a
instance Narrow Int where narrow = fromInteger
instance Narrow a => Narrow [a] where narrow = map narrow

data Person = Person { name :: String, age :: Age }

indent :: (?width :: Int) => String -> String
indent s = replicate ?width ' ' ++ s

nested depth s = if depth == (0 :: Int) then indent s else let ?width = ?width + 1 in indent (nested (depth - 1) s)

half :: _ => a -> _
half x = show (x `div` 2)

data Rose f a = Rose a (f (Rose f a))
instance (Eq a, forall x. Eq x => Eq (f x)) => Eq (Rose f a) where
  Rose a as == Rose b bs = a == b && as == bs
data Packed = forall f. (forall x. Show x => Show (f x)) => Packed (f Int) (f Bool)

describe :: R.TypeRep a -> a -> String
describe rep x
  | Just R.HRefl <- R.eqTypeRep rep (R.typeRep @Int) = show (x + 1)
  | R.App list element <- rep, Just R.HRefl <- R.eqTypeRep list (R.typeRep @[]) = concatMap (describe element) x
  | otherwise = R.withTypeable rep (show (typeOf x))

predecessor :: forall n. (KnownNat n) => Proxy (n + 1) -> Integer
predecessor _ = natVal (Proxy @n)

main :: IO ()
main = do
  print (map (route (Proxy @API) ((+) :<|> "naira")) [["add", "3", "4"], ["v2", "name"], ["add"]])
  runIO (interpret (\(Log s) -> send (putStrLn s)) (runStore (10 :: Int) counter)) >>= print
  print (total (4 :: Int), total (Stack [1.5, 2 :: Double]))
  putStrLn (pretty (Box 'x') ++ padded (2 :: Int) (Box ()))
  print (mconcat (map coerce [1, 2 :: Int]) :: Age, Colour 7, (Age #. length) "abc", under (Just 3))
  let Parser p = gets (take 1) <> mempty <> gets reverse
  print (evalState p "abc", coerce (Map.singleton 'k' [Age 1]) :: Map.Map Char [Int], coerceWith (sym Coercion) (Age 2) :: Int)
  print (narrow [1, 2 :: Integer], getField @"age" (Person "Ada" (Age 36)), predecessor (Proxy @10))
  let ?width = 2
  print (indent "a", nested 2 "b", half (9 :: Int), Rose 'a' [Rose 'b' []] == Rose 'a' [])
  mapM_ (\(Packed a b) -> print (a, b)) [Packed [1] [True], Packed (Just 2) Nothing]
  print (dynApp (toDyn not) (toDyn True), fromDynamic (toDyn 'x') :: Maybe Char, fromDyn (toDyn ()) False)
  print (describe R.typeRep [[1, 2 :: Int]], describe R.typeRep (Just 'x'), eqT @Int @Int, eqT @Int @Bool)
  print [typeRep (Proxy @3), typeRep (Proxy @"s"), typeRep (Proxy @'True), typeRep (Proxy @Type), typeOf1 "", typeOf ('1' :<|> not)]
  print (splitTyConApp (typeOf not), funResultTy (typeOf not) (typeOf True), tyConModule (typeRepTyCon (typeOf (Box ()))))
  case someSymbolVal "x" of SomeSymbol s -> print (symbolVal s, sameSymbol s (Proxy @"x"), someNatVal 3)
