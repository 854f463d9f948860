{-# LANGUAGE GADTs, KindSignatures, ConstraintKinds, FlexibleContexts, TypeOperators, RankNTypes #-}
{-# LANGUAGE UndecidableInstances #-}
{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving, StandaloneDeriving, ScopedTypeVariables #-}
-- GADT syntax, synonyms for contexts, type operators, and the less usual contexts of derived instances.
module Main (main) where

import Control.Monad.Reader
import Control.Monad.State
import Data.Kind (Type)

infixr 5 :+

data Colour where
  Red, Green :: Colour
  Grey :: !Double -> Colour
  deriving (Eq, Ord, Show, Read)

data Chain :: Type -> Type where
  End :: Chain a
  (:+) :: b -> Chain b -> Chain b
  (:*) :: Int -> Chain c -> Chain c
  deriving (Show, Functor, Foldable, Traversable)

data Entry a b where
  Entry :: {key :: b, values :: [a]} -> Entry b a
  deriving Show

newtype Age where {Age :: Int -> Age} deriving (Show, Eq, Num)

data Shown a where
  Shown :: forall a b. Printable a => a -> b -> Shown b
  Unique :: Eq a => [a] -> Shown a

deriving instance Show a => Show (Shown a)

type Printable a = (Show a, Ordered a)
type Ordered a = Ord a
type Counting m = (MonadState Int m, MonadIO m)

class Printable a => Item a where
  label :: forall b. Printable b => a -> b -> String
  label a b = show (a, larger)
    where
      larger :: b
      larger = max b b

instance Item Colour
instance (Printable a, (Eq a, ())) => Item [a]

tick :: (Counting m, Printable a) => a -> m ()
tick x = get >>= \n -> liftIO (print (n, x, x < x)) >> put (n + 1)

inspect :: Shown b -> String
inspect (Shown x _) = show (x, x <= x)
inspect (Unique xs) = show (xs == reverse xs)

newtype Tally m a = Tally (StateT Int m a) deriving (Functor, Applicative, Monad, MonadReader r, MonadState Int)

-- Instances whose proofs need themselves.
newtype Fix f = Fix (f (Fix f))
deriving instance Eq (f (Fix f)) => Eq (Fix f)
deriving instance Ord (f (Fix f)) => Ord (Fix f)
deriving instance Show (f (Fix f)) => Show (Fix f)

data Layer a r = Tip | Fork r a [Fix Maybe] r deriving (Eq, Ord, Show)
data Forest a = Forest [Fix (Layer a)] deriving (Eq, Ord, Show)

ranked :: Printable a => a -> a -> String
ranked x y = inspect (Shown (max (leaf x) (leaf y)) ()) ++ show (Forest [leaf x] == Forest [leaf y])
  where leaf z = Fix (Fork (Fix Tip) z [Fix (Just (Fix Nothing))] (Fix Tip))

type a + b = Either a b
type f ~> g = forall x. f x -> g x

listed :: Maybe ~> []
listed = maybe [] pure

main :: IO ()
main = do
  print (Red < Green, read "Grey 0.5" :: Colour, Age 3 + 4)
  print (fmap (+ 1) (1 :+ 2 :+ (:*) 3 End), sum (4 :+ 5 :+ End))
  print (Entry {key = 'k', values = [True]}) {key = "changed"}
  mapM_ (\shown -> putStrLn (inspect shown ++ " " ++ show shown)) [Shown Red 'a', Shown [1.5] 'b', Unique "aba"]
  putStrLn (label Green 'x' ++ label "item" ())
  execStateT (tick Red >> tick "two") 1 >>= print
  let Tally tally = asks length >>= put
  print (runReader (execStateT tally 0) "four")
  putStrLn (ranked 1 2 ++ ranked "same" "same")
  print (Left 1 :: Int + Bool, listed (Just 'm'))
