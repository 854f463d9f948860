{-# LANGUAGE DeriveTraversable, EmptyDataDeriving, ExistentialQuantification, FlexibleInstances #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, NamedFieldPuns, RecordWildCards, StandaloneDeriving #-}
-- Derived instances for the less usual shapes of declaration, and records with several constructors.
import Data.Foldable (toList)
import Data.Ix
import Data.Monoid (Last (..), Sum (..))

data Term = Int :+ Term | Term `Over` Int | (:*) Int Int | Rec { (+++) :: Int, next :: Maybe Term } | Nil {}
  deriving (Eq, Ord, Show, Read)
infixr 5 :+

data Void deriving (Eq, Ord, Show)
data Unit = Unit deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)
data Cell = Cell Bool Char Int deriving (Eq, Ord, Bounded, Ix, Show)
newtype Age = Age Int deriving (Eq, Ord, Enum, Num, Ix, Bounded, Show)

type Pairs a = [(Int, a)]
data Rose f a = Leaf | Rose a (Pairs (f (Rose f a))) (a, Bool) deriving (Functor, Foldable, Traversable)
deriving instance Show (Rose Maybe Int)

data Snoc a = Start | Snoc (Snoc a) a | Parts [Maybe a] (Int, [a]) deriving Foldable
newtype Cont r a = Cont { runCont :: (a -> r) -> r } deriving Functor
data Lazy a = forall s. Lazy s (s -> a)
deriving instance Functor Lazy

data Job a = Idle { owner :: String } | Busy { owner :: String, load :: a, depth :: !Int } deriving Show

describe :: Job Int -> String
describe Busy { owner, depth = 0 } = owner
describe Busy {..} = let owner = "nobody" in show Busy { load = load + depth, .. }
describe Idle {} = "idle"

main :: IO ()
main = do
  let terms = [-1 :+ 2 :+ Nil, (Nil `Over` 3) `Over` (-4), (:*) 5 6, Rec { (+++) = -7, next = Just Nil }, Nil]
  mapM_ (print . Just) terms
  print (map (read . show) terms == terms, zipWith compare terms (tail terms), ([] :: [Void]) == [])
  print ([minBound ..] :: [Unit], range (Unit, Unit), read " ( Unit ) " :: Unit)
  let box = (Cell False 'a' 1, Cell True 'b' 3)
  print (map (index box) (range box), inRange box (Cell True 'c' 2), minBound :: Cell)
  print ([Age 1, 3 .. 7], Age 2 <= 2, range (Age 1, 2))

  let rose = Rose 1 [(0, Just (Rose 2 [] (3, True))), (0, Nothing)] (4, False)
  print (toList rose, sum rose, foldMap show rose, foldl (flip (:)) [] rose, null rose)
  let endless = Snoc endless 'z'
  print (null endless, getLast (foldMap (Last . Just) endless), foldMap Sum (Snoc (Snoc (Snoc Start 1e16) 1) 1))
  print (map null [Start, Parts [Nothing] (1, []), Parts [Nothing, Just 'a'] undefined, Parts [] (1, "b")])
  traverse (\n -> n * 10 <$ print n) (fmap (+ 1) rose) >>= (print :: Rose Maybe Int -> IO ())
  print (runCont (fmap (+ 1) (Cont ($ 41))) id, case fmap show (Lazy 'x' succ) of Lazy seed step -> step seed)

  let job = Busy { owner = "ada", load = 2, depth = 3 }
  print (map (\each -> each { owner = "bob" }) [job, Idle "eve"], job { load = "typed anew" })
  mapM_ (putStrLn . describe) [job, job { depth = 0 }, Idle ""]
