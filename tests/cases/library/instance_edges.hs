{-# LANGUAGE ScopedTypeVariables #-}

-- Instances where their laws leave a choice: ties, grouping, laziness, empty containers and the text of failures.
import Control.Applicative
import Control.Arrow (Kleisli (..))
import Control.DeepSeq (rnf)
import Control.Exception
import Control.Monad.Fix (mfix)
import Control.Monad.RWS (RWS, evalRWS, execRWS, rws)
import Control.Monad.Trans.Identity (IdentityT (..))
import Control.Monad.Trans.Maybe (MaybeT (..))
import Control.Monad.Zip (mzip)
import Control.Parallel.Strategies (runEval)
import Data.Array
import Data.Bits (shiftL)
import Data.Fixed (Centi)
import qualified Data.Graph as Graph
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import Data.Monoid (Alt (..), Ap (..))
import Data.Proxy (Proxy (..))
import Data.Semigroup (cycle1, stimes)
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (Tree (..))
import Data.Word (Word8)
import Numeric.Natural (Natural)
import System.Exit (ExitCode (..))
import Text.PrettyPrint.HughesPJ (maybeParens, text)
import Text.Read (readMaybe)

-- | Prints a value, or as much as there is of it and then its exception.
check :: Show a => a -> IO ()
check a = (mapM_ putChar (show a) `catch` \(e :: SomeException) -> putStr (" ! " ++ firstLine e)) >> putStrLn ""
  where
    firstLine = takeWhile (/= '\n') . show

-- | Shows how it was grouped.
newtype Grouped = Grouped String deriving (Show)

instance Semigroup Grouped where
  Grouped a <> Grouped b = Grouped ("(" ++ a ++ b ++ ")")

instance Monoid Grouped where
  mempty = Grouped "_"

-- | Equal by its number alone.
data Tied = Tied Int Char deriving (Show)

instance Eq Tied where
  Tied a _ == Tied b _ = a == b

instance Ord Tied where
  compare (Tied a _) (Tied b _) = compare a b

main :: IO ()
main = do
  let ties = zip [1 :: Int ..] [Tied 1 'a', Tied 1 'b', Tied 0 'c', Tied 0 'd']
      tree = Node 'a' [Node 'b' [Node 'c' []], Node 'd' []]
      none = [] :: [Int]
  check (maximum (Map.fromList (take 2 ties)), minimum (Map.fromList (take 2 ties)))
  check (maximum (IntMap.fromList ties), minimum (IntMap.fromList ties))
  mapM_ check
    [ maximum (Map.fromList (zip none none)), minimum (IntMap.fromList (zip none none))
    , foldr1 (+) (Seq.fromList none), foldl1 (+) (listArray (1, 0 :: Int) none)
    , length (snd (IntMap.deleteFindMin IntMap.empty)), length (Seq.replicateA (-1) "a") ]
  check [stimes n (Grouped "a") | n <- [5, 6, 7, 11 :: Int]]
  check (foldMap (Grouped . pure) tree)
  check (stimes (0 :: Int) (Map.fromList ties, IntMap.fromList ties, Set.singleton 'a', IntSet.singleton 1))
  check [stimes n (Seq.fromList "ab", Alt "c", Proxy :: Proxy Int) | n <- [0, 3 :: Int]]
  check (NonEmpty.take 3 (cycle1 ('a' :| "b")), null (undefined :: Proxy Int), undefined == (Proxy :: Proxy Int))
  let stuck = rws undefined :: RWS () String () ()
  check (evalRWS stuck () () `seq` execRWS stuck () () `seq` 'a')
  check (errorWithoutStackTrace "no quote first" :: Char)
  check (shiftL (4 :: Natural) (-1))
  check (map readMaybe ["1.239", "-1.239", "1e1", "(-2)"] :: [Maybe Centi], read "[300,-1]" :: [Word8])
  check [showsPrec context (listArray ('a', 'a') "x") "" | context <- [10, 11]]
  check (Graph.stronglyConnComp (zip3 [0 :: Int ..] "abbbc" ["b", "a", "", "c", "b"]))
  let small = map (IntSet.fromList . map (* 21)) [[], [0], [-1, 1], [1, 2, 3], [-9, 4], [3, 64], [-9, -8, 99], [65, 99]]
      asMap = IntMap.fromSet id
  check [[fromEnum (IntSet.disjoint s t) + fromEnum (IntMap.disjoint (asMap s) (asMap t)) | t <- small] | s <- small]
  check (IntSet.fromAscList [minBound, -33, -32, -1, 0, 0, 31, 32, maxBound], IntSet.fromAscList [])
  check (Seq.fromArray (listArray (1, 2 :: Int) "ab") `mzip` Seq.fromList "xyz", mzip tree (Node 'x' [Node 'y' []]))
  check (read "'a' :< fromList \"b\"" :: Seq.ViewL Char, Seq.fromList "ab" *> Seq.fromList "cd")
  check (IdentityT "a", compare (MaybeT [Just 'a']) (MaybeT [Nothing]), IdentityT "a" < IdentityT "b")
  check (read "Alt {getAlt = [1]}" :: Alt [] Int, Ap [1, 2 :: Int] * 3, maxBound :: Ap Maybe Bool)
  check (runKleisli (Kleisli pure <|> Kleisli (pure . succ)) 'a' :: String, ("a", "b", "c", succ) <*> pure 'x')
  check (take 2 (runEval (mfix (pure . ('a' :)))), rnf (ExitFailure 1), map (`maybeParens` text "a") [False, True])
