{-# LANGUAGE AllowAmbiguousTypes, ConstraintKinds, DataKinds, DefaultSignatures, DeriveAnyClass, DeriveTraversable #-}
{-# LANGUAGE DerivingVia, EmptyCase, FlexibleContexts, FlexibleInstances, FunctionalDependencies, GADTs #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, ImplicitParams, InstanceSigs, LambdaCase, LiberalTypeSynonyms #-}
{-# LANGUAGE MultiParamTypeClasses, NamedWildCards, PartialTypeSignatures, PatternSynonyms, PolyKinds #-}
{-# LANGUAGE QuantifiedConstraints, RankNTypes, RecordWildCards, RoleAnnotations, ScopedTypeVariables #-}
{-# LANGUAGE StandaloneDeriving, TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances, ViewPatterns #-}
-- Idioms of libraries: recursion schemes, primitive monads, higher-kinded data, dependent sums and indexed types.
module Main where
import Data.Kind
import Data.Coerce
import Data.Proxy
import Data.Functor.Identity
import Data.Functor.Const
import Data.Functor.Compose
import Data.Monoid
import Data.Ord
import Data.List
import Data.Typeable
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.ST
import Data.STRef
import Data.IORef
import GHC.TypeLits
import qualified Data.Map as M

-- recursion schemes
type family Base t :: Type -> Type
class Functor (Base t) => Recursive t where
  project :: t -> Base t t
  cata :: (Base t a -> a) -> t -> a
  cata f = c where c = f . fmap c . project
  para :: (Base t (t, a) -> a) -> t -> a
  para t = p where p x = t . fmap ((,) <*> p) $ project x
class Functor (Base t) => Corecursive t where
  embed :: Base t t -> t
  ana :: (a -> Base t a) -> a -> t
  ana g = a where a = embed . fmap a . g
data ListF a b = NilF | ConsF a b deriving Functor
type instance Base [a] = ListF a
instance Recursive [a] where project = \case [] -> NilF; x:xs -> ConsF x xs
instance Corecursive [a] where embed = \case NilF -> []; ConsF x xs -> x:xs
refix :: (Recursive s, Corecursive t, Base s ~ Base t) => s -> t
refix = cata embed
len xs = cata (\case NilF -> 0; ConsF _ n -> n + 1) xs

-- primitive
class Monad m => PrimMonad m where
  type PrimState m
  stToPrim :: ST (PrimState m) a -> m a
instance PrimMonad (ST s) where { type PrimState (ST s) = s; stToPrim = id }
instance PrimMonad m => PrimMonad (StateT t m) where { type PrimState (StateT t m) = PrimState m; stToPrim = lift . stToPrim }
newRef :: PrimMonad m => a -> m (STRef (PrimState m) a)
newRef = stToPrim . newSTRef
bump r = stToPrim (modifySTRef r (+1))
count :: Int -> Int
count n = runST $ do
  r <- newRef 0
  let go 0 = pure ()
      go k = bump r >> go (k - 1)
  go n
  flip evalStateT () $ bump r
  readSTRef r

-- HKD, trees that grow
type family HKD f a where { HKD Identity a = a; HKD f a = f a }
data User f = User { name :: HKD f String, age :: HKD f Int }
deriving instance Show (User Identity)
deriving instance Show (User Maybe)
validate :: User Maybe -> Maybe (User Identity)
validate User{..} = User <$> name <*> age
data Phase = Parsed | Typed
type family XVar (p :: Phase); type instance XVar 'Parsed = (); type instance XVar 'Typed = Int
data Ex p = Var (XVar p) String | Ap2 (Ex p) (Ex p)
type ForallX (c :: Type -> Constraint) p = (c (XVar p), c String)
deriving instance ForallX Show p => Show (Ex p)

-- dependent map
data Key a where { KI :: String -> Key Int; KB :: Key Bool; KL :: Key a -> Key [a] }
deriving instance Show (Key a)
deriving instance Eq (Key a)
data DSum t f = forall a. !(t a) :=> f a
geq :: Key a -> Key b -> Maybe (a :~: b)
geq (KI a) (KI b) | a == b = Just Refl
geq KB KB = Just Refl
geq (KL a) (KL b) = (\Refl -> Refl) <$> geq a b
geq _ _ = Nothing
look :: Key a -> [DSum Key f] -> Maybe (f a)
look k xs = listToMaybe' [v | k' :=> v <- xs, Just Refl <- [geq k k']] where listToMaybe' = foldr (const . Just) Nothing
class Has c f where has :: f a -> (c a => r) -> r
instance (c Int, c Bool, forall x. c x => c [x]) => Has c Key where
  has (KI _) r = r
  has KB r = r
  has (KL k) r = has @c k r

-- typed lambda calculus
data Ty = TI | Ty :-> Ty
data STy t where { STI :: STy 'TI; SArr :: STy a -> STy b -> STy (a ':-> b) }
type family Val t where { Val 'TI = Int; Val (a ':-> b) = Val a -> Val b }
data Ix g t where { Top :: Ix (t ': g) t; Pop :: Ix g t -> Ix (s ': g) t }
data Tm g t where
  V :: Ix g t -> Tm g t
  L :: STy a -> Tm (a ': g) b -> Tm g (a ':-> b)
  A :: Tm g (a ':-> b) -> Tm g a -> Tm g b
  N :: { unN :: Int } -> Tm g 'TI
data Env g where { E0 :: Env '[]; ES :: Val t -> Env g -> Env (t ': g) }
ev :: Env g -> Tm g t -> Val t
ev e (V i) = go i e where
  go :: Ix g t -> Env g -> Val t
  go Top (ES v _) = v
  go (Pop j) (ES _ r) = go j r
ev e (L _ b) = \x -> ev (ES x e) b
ev e (A f x) = ev e f (ev e x)
ev _ (N n) = n

-- printf, data families
data Fmt r where { End :: Fmt String; D :: Fmt r -> Fmt (Int -> r); Lit :: String -> Fmt r -> Fmt r }
pf :: Fmt r -> String -> r
pf End acc = acc
pf (D f) acc = \n -> pf f (acc ++ show n)
pf (Lit s f) acc = pf f (acc ++ s)
class GKey k where
  data GMap k :: Type -> Type
  emptyG :: GMap k v
  ins :: k -> v -> GMap k v -> GMap k v
instance GKey Int where
  newtype GMap Int v = GI (M.Map Int v) deriving stock (Show, Functor) deriving newtype (Foldable, Semigroup)
  emptyG = GI M.empty
  ins k v = coerce (M.insert k v)
instance GKey () where
  data GMap () v = GU { unit :: Maybe v } | GNone deriving (Show, Eq, Functor)
  emptyG = GNone
  ins () v m = case m of GNone -> GU (Just v); r -> r { unit = Just v }

-- via and mtl
newtype App a = App (ReaderT Int (StateT String IO) a) deriving newtype (Functor, Applicative, Monad, MonadIO, MonadReader Int, MonadState String)
newtype Field (s :: Symbol) m a = Field (m a) deriving newtype (Functor, Applicative, Monad)
class Monad m => Logs m where
  say :: String -> m ()
  default say :: (MonadTrans t, Logs n, m ~ t n) => String -> m ()
  say = lift . say
instance Logs IO where say = putStrLn
instance Logs m => Logs (StateT s m)
instance Logs m => Logs (ReaderT s m)
instance (KnownSymbol s, MonadIO m) => Logs (Field s m) where say x = Field (liftIO (putStrLn (symbolVal (Proxy @s) ++ x)))
deriving via Field "> " App instance Logs App
newtype Score = Score Int deriving stock (Eq, Show) deriving Ord via Down Int
class Def a where { type Opt a; type Opt a = (); def :: a -> Opt a -> Int; def _ _ = 1 }
data U = U deriving anyclass Def
ala :: (Coercible a n) => (a -> n) -> ((a -> n) -> t -> n) -> t -> a
ala _ h = coerce . h coerce
newtype Church = Church (forall a. (a -> a) -> a -> a)
newtype Wrapped = Wrapped Church
newtype Fix f = Fix (f (Fix f))
deriving instance (forall a. Show a => Show (f a)) => Show (Fix f)

-- indexed
newtype IxS i j a = IxS { runIxS :: i -> (a, j) }
data Door (s :: Bool) = Door deriving Show
type role Door nominal
type family Openable s :: Constraint where { Openable 'False = (); Openable 'True = TypeError ('Text "open") }
open :: Openable s => Door s -> Door 'True
open Door = Door
newtype Mat (r :: Nat) (c :: Nat) = Mat [[Int]] deriving Show
cat :: Mat a c -> Mat b c -> Mat (a + b) c
cat (Mat a) (Mat b) = Mat (a ++ b)
rows :: forall r c. (KnownNat r, 1 <= r) => Mat r c -> Integer
rows _ = natVal @r Proxy
class KnownSyms (xs :: [Symbol]) where syms :: [String]
instance KnownSyms '[] where syms = []
instance (KnownSymbol x, KnownSyms xs) => KnownSyms (x : xs) where syms = symbolVal @x Proxy : syms @xs
type family Insert x xs where
  Insert x '[] = '[x]
  Insert x (y : ys) = Ins (CmpSymbol x y) x y ys
type family Ins o x y ys where { Ins 'GT x y ys = y : Insert x ys; Ins _ x y ys = x : y : ys }
type family Sort xs where { Sort '[] = '[]; Sort (x : xs) = Insert x (Sort xs) }
pairUp :: _a -> _a -> _
pairUp x y = (x && y, y)
data Set a = Ord a => Set [a]
member x (Set xs) = x `elem` xs
sortImplicit :: (?cmp :: a -> a -> Ordering) => [a] -> [a]
sortImplicit = sortBy ?cmp
least xs = head (sortImplicit xs)
type Discard a = forall b. Show b => a -> b -> (a, String)
disc :: Discard a
disc x y = (x, show y)
type Generic' i o = forall x. i x -> o x
type Id x = x
single :: Generic' Id []
single x = [x]
noOrd :: Set a -> a -> Bool
noOrd s x = member x s

main :: IO ()
main = do
  print (refix "ab" :: String, len "abc", count 3, validate (User (Just "a") (Just 1)), Ap2 (Var 1 "x") (Var 2 "y") :: Ex 'Typed)
  let m = [KI "a" :=> Identity 1, KL KB :=> Identity [True]]
  print (look (KL KB) m)
  forM_ m $ \(k :=> Identity v) -> putStrLn (show k ++ has @Show k (show v))
  print (ev E0 (A (L STI (V Top)) (N 3)), pf (Lit "x" (D End)) "" 4, unN ((N 1) { unN = 2 }))
  print (sum (fmap (+ 1) (ins (1 :: Int) 2 emptyG)), ins () 'a' (ins () 'b' emptyG))
  let App a = say "hi" in evalStateT (runReaderT (a >> say "there") 1) ""
  print (sort [Score 1, Score 2], def U (), ala Sum foldMap [1, 2 :: Int], Fix (Just (Fix Nothing)))
  print (open (Door :: Door 'False), rows (cat (Mat [] :: Mat 1 2) (Mat [] :: Mat 2 2)), syms @(Sort ["b", "c", "a"]))
  print (pairUp True False, noOrd (Set "a") 'a', let ?cmp = flip compare in least [1, 2, 3], disc 1 (), single 'x')
  print (case coerce (Church id) of Wrapped (Church f) -> f succ 'a')
