{-# LANGUAGE RankNTypes, ExistentialQuantification, ScopedTypeVariables, TypeApplications, InstanceSigs #-}
{-# LANGUAGE FunctionalDependencies, FlexibleInstances, FlexibleContexts, UndecidableInstances #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Every way in which a dictionary is bound, passed or built.
module Main (main) where

import Control.Exception
import Control.Monad.ST
import Control.Monad.State
import Data.Functor.Identity
import Data.STRef

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

lens :: (s -> a) -> (s -> a -> s) -> Lens s a
lens get' set f s = set s <$> f (get' s)

modifyVia :: Lens s a -> (a -> a) -> s -> s
modifyVia l f = runIdentity . l (Identity . f)

data Printer = Printer {render :: forall a. Show a => a -> String, indent :: Int}
data Some = forall a. (Ord a, Show a) => Some a [a]
data Box a b = Box {held :: a, note :: b} deriving Show

-- Contexts that need a fixed point, and one with a phantom.
data Even a b = Stop | Even a (Odd a b) deriving (Eq, Show)
data Odd a b = Odd b (Even b a) deriving (Eq, Show)
newtype Phantom a = Phantom Int deriving Show

newtype Metres = Metres Double deriving (Eq, Ord, Show, Num, Fractional)
newtype Counter a = Counter (StateT Int IO a) deriving (Functor, Applicative, Monad, MonadState Int, MonadIO)

class Describe a where
  describe :: a -> String
  beside :: Show b => a -> b -> String
  beside a b = describe a ++ "/" ++ show b

instance Describe Int where describe = show
instance {-# OVERLAPPABLE #-} Describe a => Describe [a] where describe = unwords . map describe
instance {-# OVERLAPPING #-} Describe [Char] where
  describe = id
  beside :: a -> b -> String
  beside _ _ = "more general"

data Zero = Zero deriving Show
newtype Next n = Next n deriving Show
class Add a b c | a b -> c where add :: a -> b -> c
instance Add Zero b b where add _ b = b
instance Add a b c => Add (Next a) b (Next c) where add (Next a) b = Next (add a b)

data Oops = Oops Int deriving Show
instance Exception Oops

-- The monomorphism restriction: the use in `scaled` decides.
factor = 3
scaled :: Double -> Double
scaled x = x * factor

(quotient, remainder) = 17 `divMod` 5
nothings :: [a]
(nothings, _) = ([], ())

ping n x = if n == 0 then show x else pong (n - 1) x
pong n x = '.' : ping n x

bump = do
  n <- get
  put (n + 1)
  pure n

largest :: forall a. (Bounded a, Show a) => a -> String
largest _ = show (maxBound @a)

main :: IO ()
main = do
  print (modifyVia (lens fst (\(_, b) a -> (a, b))) (+ 1) (1, 'x'))
  let printer = Printer {render = \x -> "<" ++ show x ++ ">", indent = 0}
      wider = printer {indent = 2}
  putStrLn (render wider True ++ render wider [1.5] ++ show (indent wider))
  forM_ [Some 2 [1, 3], Some "b" ["a"]] $ \(Some x xs) ->
    let above y = filter (> y) in putStrLn (show (above x xs) ++ show (above 'a' "ab"))
  print (Box 'a' ()) {held = "changed"}
  print (Even 1 (Odd 'c' Stop), Even () (Odd 2 Stop) == Stop, Phantom 1 :: Phantom (Int -> Int))
  print (Metres 3 / 2 + 1)
  let Counter counting = do
        n <- gets (* 2)
        liftIO (print n)
        put 7
  execStateT counting 21 >>= print
  mapM_ putStrLn [describe [[1, 2], [3 :: Int]], describe ["a", "b"], beside (1 :: Int) 'c', beside "s" ()]
  print (add (Next (Next Zero)) (Next Zero))
  try (evaluate (throw (Oops 1))) >>= either (\(e :: Oops) -> print e) pure
  print (scaled 2, factor, quotient, remainder, 'a' : nothings, 1 : nothings)
  putStrLn (ping 2 'x' ++ pong 0.0 [()])
  print (runState (bump >> bump) 5, largest True, largest 'a')
  print $ runST $ do
    total <- newSTRef 0
    let push x = modifySTRef total (+ x)
    mapM_ push [1 .. 10]
    readSTRef total
  print ((fromIntegral :: (Integral a, Num b) => a -> b) 3 / 2)
