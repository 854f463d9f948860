{-# LANGUAGE ExistentialQuantification #-}
-- Each function is applied to every combination of some partial arguments, and must be defined exactly where GHC's is.
-- A line gives how many parts of the results are undefined, and a digest of them. With an argument it shows them all.
import Control.Applicative
import Control.Exception
import Control.Monad
import Control.Monad.State.Lazy (runState, state)
import Control.Monad.Zip
import Data.Bifunctor
import Data.Containers.ListUtils
import Data.Either
import Data.Foldable
import qualified Data.IntMap as I
import qualified Data.IntMap.Strict as IS
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as N
import qualified Data.Map as M
import qualified Data.Map.Strict as MS
import Data.Maybe
import Data.Semigroup (sconcat, stimes)
import qualified Data.Sequence as Q
import qualified Data.Set as S
import qualified Data.Tree as T
import GHC.Exts (groupWith, sortWith)
import System.Environment (getArgs)

-- | A value of any type as far as its constructors go.
data Shape = Shape String [Shape]

-- | Some values of a type, the shape of one, and a number that depends on one.
data Type a = Type {samples :: [a], shape :: a -> Shape, key :: a -> Int}

bottom :: a
bottom = errorWithoutStackTrace "bottom"

render :: Shape -> IO String
render value = try (evaluate value) >>= either (\(SomeException _) -> return "_") (\(Shape name parts) ->
  (\texts -> if null parts then name else name ++ "(" ++ unwords texts ++ ")") <$> mapM render parts)

atom :: Show a => [a] -> (a -> Int) -> Type a
atom values = Type (values ++ [bottom]) (\x -> x `seq` Shape (show x) [])

int = atom [1, 2, 0] id :: Type Int
bool = atom [True, False] fromEnum
order = atom [LT, GT, EQ] fromEnum
char = atom "a\n " fromEnum

list :: Type a -> Type [a]
list t = Type [[b, a, c], [], a : b : a : bottom, [a, bottom, c], [a], [bottom], bottom] (cells (12 :: Int)) (fromEnum . null)
  where
    a : b : c : _ = cycle (samples t)
    cells 0 _ = Shape ".." []
    cells _ [] = Shape "[]" []
    cells n (x : xs) = Shape ":" [shape t x, cells (n - 1) xs]
{-# NOINLINE list #-}

option :: Type a -> Type (Maybe a)
option t = Type [Just (head (samples t)), Nothing, Just bottom, bottom] (maybe (Shape "N" []) (\x -> Shape "J" [shape t x])) length

choice :: Type (Either Int Int)
choice = Type [Left 1, Right 2, Right bottom, bottom] (either (\x -> Shape "L" [shape int x]) (\x -> Shape "R" [shape int x])) length

infixr 5 &
(&) :: Type a -> Type b -> Type (a, b)
s & t = Type (zip (take 2 (samples s)) (samples t) ++ [(head (samples s), bottom), bottom, (bottom, head (samples t))])
  (\(a, b) -> Shape "," [shape s a, shape t b]) (key s . fst)
{-# NOINLINE (&) #-}

infixr 4 ~>
(~>) :: Type a -> Type b -> Type (a -> b)
s ~> t = Type [\x -> cycle (samples t) !! key s x, const (head (samples t))]
  (\f -> Shape "" [shape t (f x) | x <- samples s]) (const 0)
{-# NOINLINE (~>) #-}

-- | A container, seen as a list.
via :: ([a] -> c) -> (c -> [a]) -> Type a -> Type c
via from to t = Type (map from (samples (list t))) (\c -> c `seq` Shape "#" [shape (list t) (to c)]) (key (list t) . to)
{-# NOINLINE via #-}

nonEmpty' = Type [2 :| [1, 0], 1 :| [], 1 :| 1 : bottom, bottom :| [], 1 :| bottom, bottom]
  (\(x :| xs) -> Shape ":|" [shape int x, shape ints xs]) N.head
keyed from to = (via from to (int & int)) {samples = map from [[(1, 2), (2, 0), (3, 1)], [], [(1, bottom), (2, 1)], [(2, bottom)], bottom]}
tree = Type [T.Node 1 [T.Node 2 [], T.Node 0 []], T.Node bottom [], T.Node 1 bottom, T.Node 1 [bottom], bottom]
  (\(T.Node x ts) -> Shape "T" [shape int x, shape (list tree) ts]) T.rootLabel

ints = list int
text = (list char) {samples = samples (list char) ++ ["a b\nc" ++ bottom, " a\n\n" ++ bottom]}
test = int ~> bool
step = int ~> int ~> int
maps = keyed M.fromList M.toList
intMaps = keyed I.fromList I.toList
sets = via S.fromList S.toList int
seqs = via Q.fromList toList int

data Row = forall a. Row String (Type a) a

row :: Type a -> [(String, a)] -> [Row]
row t functions = [Row name t f | (name, f) <- functions]
{-# NOINLINE row #-}

rows :: [Row]
rows = concat
  [ row (ints ~> ints)
      [ ("init", init), ("reverse", reverse), ("nub", nub), ("sort", sort), ("cycle", cycle), ("nubOrd", nubOrd)
      , ("nubInt", nubInt), ("stimes", stimes (2 :: Int)) ]
  , row (ints ~> int) [("last", last), ("maximum", maximum), ("sum", sum), ("genericLength", genericLength)]
  , row (ints ~> list ints)
      [("inits", inits), ("tails", tails), ("group", group), ("subsequences", subsequences), ("permutations", permutations)]
  , row (int ~> ints ~> ints)
      [ ("take", take), ("drop", drop), ("intersperse", intersperse), ("insert", insert), ("delete", delete)
      , ("elemIndices", elemIndices), ("genericTake", genericTake), ("genericDrop", genericDrop) ]
  , row (int ~> ints ~> ints & ints) [("splitAt", splitAt), ("genericSplitAt", genericSplitAt)]
  , row (ints ~> int ~> int) [("!!", (!!)), ("genericIndex", genericIndex)]
  , row (ints ~> ints ~> ints)
      [("++", (++)), ("\\\\", (\\)), ("union", union), ("intersect", intersect), ("zipWith", zipWith const), ("*>", (*>)), ("<*", (<*))]
  , row (ints ~> ints ~> bool)
      [("isPrefixOf", isPrefixOf), ("isSuffixOf", isSuffixOf), ("isInfixOf", isInfixOf), ("isSubsequenceOf", isSubsequenceOf), ("<=", (<=))]
  , row (ints ~> ints ~> option ints) [("stripPrefix", stripPrefix)]
  , row (test ~> ints ~> ints) [("dropWhileEnd", dropWhileEnd), ("takeWhile", takeWhile), ("findIndices", findIndices)]
  , row (test ~> ints ~> ints & ints) [("span", span), ("break", break), ("partition", partition)]
  , row ((int ~> int) ~> ints ~> ints) [("sortOn", sortOn), ("sortWith", sortWith), ("nubOrdOn", nubOrdOn)]
  , row ((int ~> int) ~> ints ~> list ints) [("groupWith", groupWith), ("N.groupAllWith", \f -> map toList . N.groupAllWith f)]
  , row ((int ~> int ~> order) ~> ints ~> int) [("maximumBy", maximumBy), ("minimumBy", minimumBy)]
  , row ((int ~> test) ~> ints ~> list ints) [("groupBy", groupBy)]
  , row (step ~> int ~> ints ~> ints) [("scanl", scanl), ("scanl'", scanl'), ("scanr", scanr)]
  , row (step ~> ints ~> ints) [("scanl1", scanl1), ("scanr1", scanr1)]
  , row (step ~> ints ~> int) [("foldl1", foldl1), ("foldl1'", foldl1'), ("foldr1", foldr1)]
  , row (step ~> int ~> ints ~> int) [("foldl", foldl), ("foldl'", foldl'), ("foldr'", foldr')]
  , row ((int ~> int ~> int & int) ~> int ~> ints ~> int & ints) [("mapAccumL", mapAccumL), ("mapAccumR", mapAccumR)]
  , row ((int ~> int) ~> int ~> ints) [("iterate'", iterate')]
  , row (list ints ~> list ints) [("transpose", transpose), ("sequence", sequence)]
  , row (ints ~> list ints ~> ints) [("intercalate", intercalate)]
  , row (list (int & int) ~> ints & ints) [("unzip", unzip), ("munzip", munzip)]
  , row (list choice ~> ints & ints) [("partitionEithers", partitionEithers)]
  , row (list (option int) ~> ints) [("catMaybes", catMaybes)]
  , row (text ~> list text) [("lines", lines), ("words", words)]
  , row (list text ~> text) [("unlines", unlines), ("unwords", unwords)]
  , row (text ~> text) [("show", show)]
  , row (option ints ~> option ints ~> option ints) [("Maybe <>", (<>)), ("Maybe <|>", (<|>)), ("Maybe <*", (<*)), ("Maybe max", max)]
  , row (ints & ints ~> ints & ints) [("first", first tail), ("pair fmap", fmap tail), ("pair <>", join (<>)), ("pair >>", join (>>))]
  , row ((int ~> int ~> int & int) ~> ints ~> ints & int) [("lazy State", \f xs -> runState (mapM (state . f) xs) 1)]
  , row (nonEmpty' ~> nonEmpty')
      [ ("N.reverse", N.reverse), ("N.sort", N.sort), ("N.nub", N.nub), ("N.cycle", N.cycle), ("N.map", N.map id), ("N.<$", (1 <$))
      , ("N.intersperse", N.intersperse 7), ("N.scanl1", N.scanl1 const), ("N.cons", N.cons 7), ("N.>>=", (>>= pure))
      , ("N.group1", fmap N.head . N.group1), ("N.sconcat", sconcat . fmap pure) ]
  , row (nonEmpty' ~> nonEmpty' ~> nonEmpty') [("N.<>", (<>)), ("N.zipWith", N.zipWith const), ("N.<*", (<*))]
  , row (nonEmpty' ~> ints) [("N.tail", N.tail), ("N.init", N.init), ("N.toList", toList), ("N.foldMap", foldMap pure), ("N.take", N.take 1)]
  , row (nonEmpty' ~> int) [("N.last", N.last), ("N.length", length), ("N.foldr1", foldr1 const), ("N.foldl1", foldl1 seq), ("N.!!", (N.!! 0))]
  , row (tree ~> ints) [("T.flatten", T.flatten), ("T.levels", concat . T.levels), ("T.toList", toList), ("T.foldMap", foldMap pure)]
  , row (tree ~> tree) [("T.fmap", fmap id), ("T.<$", (1 <$)), ("T.>>=", (>>= pure)), ("T.*>", join (*>)), ("T.<*", join (<*))]
  , row (int ~> int ~> maps ~> maps)
      [ ("M.insert", M.insert), ("MS.insert", MS.insert), ("M.insertWith", M.insertWith seq), ("MS.insertWith", MS.insertWith (const id))
      , ("M.adjust", \k x -> M.adjust (const x) k), ("MS.adjust", \k x -> MS.adjust (const x) k)
      , ("MS.alter", \k x -> MS.alter (const (Just x)) k) ]
  , row (list (int & int) ~> maps) [("M.fromList", M.fromList), ("MS.fromList", MS.fromList), ("MS.fromListWith", MS.fromListWith const)]
  , row (int ~> maps)
      [ ("M.fromAscList", \x -> M.fromAscList [(1, x), (1, 2)]), ("MS.fromAscList", \x -> MS.fromAscList [(1, x), (1, 2)])
      , ("MS.fromAscListWith", \x -> MS.fromAscListWith const [(1, x), (1, x), (1, 2)]), ("MS.fromDescList", \x -> MS.fromDescList [(1, x), (1, 2)]) ]
  , row (maps ~> maps ~> maps)
      [ ("M.union", M.union), ("M.difference", M.difference), ("M.intersection", M.intersection), ("M.compose", M.compose)
      , ("M.unionWith", M.unionWith seq), ("M.intersectionWith", M.intersectionWith seq) ]
  , row (maps ~> maps ~> bool) [("M.==", (==)), ("M.<", (<)), ("M.disjoint", M.disjoint), ("M.isSubmapOf", M.isSubmapOf)]
  , row (int ~> maps ~> option int) [("M.lookup", M.lookup), ("M.lookupIndex", M.lookupIndex), ("M.findWithDefault", \x -> Just . M.findWithDefault x 1)]
  , row (int ~> maps ~> maps & maps) [("M.split", M.split), ("M.splitAt", M.splitAt), ("M.partition", M.partition . (==))]
  , row (step ~> int ~> maps ~> int) [("M.foldr", M.foldr), ("M.foldl", M.foldl), ("M.foldr'", M.foldr'), ("M.foldl'", M.foldl')]
  , row ((int ~> int ~> int & int) ~> int ~> maps ~> int & maps) [("M.mapAccum", M.mapAccum), ("M.mapAccumL", mapAccumL)]
  , row (maps ~> option (int & maps)) [("M.minView", M.minView), ("M.maxView", M.maxView)]
  , row (int ~> int ~> intMaps ~> intMaps)
      [("I.insert", I.insert), ("IS.insert", IS.insert), ("IS.insertWith", IS.insertWith (const id)), ("IS.adjust", \k x -> IS.adjust (const x) k)]
  , row (int ~> intMaps) [("IS.fromList", \x -> IS.fromList [(1, x), (1, 2)]), ("IS.fromAscList", \x -> IS.fromAscList [(1, x), (1, 2)])]
  , row (intMaps ~> intMaps ~> intMaps)
      [("I.union", I.union), ("I.difference", I.difference), ("I.intersection", I.intersection), ("I.compose", I.compose)]
  , row (step ~> int ~> intMaps ~> int) [("I.foldr", I.foldr), ("I.foldl", I.foldl), ("I.foldr'", I.foldr'), ("I.foldl'", I.foldl')]
  , row (intMaps ~> option (int & intMaps)) [("I.minView", I.minView)]
  , row (intMaps ~> (int & int) & intMaps) [("I.deleteFindMin", I.deleteFindMin)]
  , row (int ~> sets ~> sets) [("S.insert", S.insert), ("S.delete", S.delete), ("S.take", S.take), ("S.drop", S.drop)]
  , row (sets ~> sets ~> sets) [("S.union", S.union), ("S.difference", S.difference), ("S.product", \s -> S.map fst . S.cartesianProduct s)]
  , row (step ~> int ~> sets ~> int) [("S.foldr'", S.foldr'), ("S.foldl'", S.foldl')]
  , row (int ~> sets ~> bool) [("S.member", S.member), ("S.elem", elem)]
  , row (seqs ~> seqs)
      [ ("Q.reverse", Q.reverse), ("Q.scanl1", Q.scanl1 const), ("Q.scanr", Q.scanr const 1)
      , ("Q.tails", fmap length . Q.tails), ("Q.filter", Q.filter even), ("Q.>>=", (>>= pure)) ]
  , row (int ~> seqs ~> seqs)
      [ ("Q.<|", (Q.<|)), ("Q.take", Q.take), ("Q.drop", Q.drop), ("Q.deleteAt", Q.deleteAt), ("Q.update", Q.update 1)
      , ("Q.adjust'", Q.adjust' id), ("Q.intersperse", Q.intersperse), ("Q.cycleTaking", Q.cycleTaking), ("Q.<$", (<$)) ]
  , row (seqs ~> seqs ~> seqs) [("Q.><", (Q.><)), ("Q.zipWith", Q.zipWith const), ("Q.liftA2", liftA2 const), ("Q.*>", (*>))]
  , row (int ~> seqs ~> seqs & seqs) [("Q.splitAt", Q.splitAt), ("Q.spanl", Q.spanl . (==)), ("Q.partition", Q.partition . (==))]
  , row (step ~> int ~> seqs ~> int) [("Q.foldl", foldl), ("Q.foldl'", foldl'), ("Q.foldr'", foldr')]
  , row ((int ~> int ~> int & int) ~> int ~> seqs ~> int & seqs) [("Q.mapAccumL", mapAccumL)]
  ]

main :: IO ()
main = do
  whole <- not . null <$> getArgs
  forM_ rows $ \(Row name t f) -> do
    results <- render (shape t f)
    let digest = foldl' (\hash c -> (hash * 31 + fromEnum c) `mod` 1000003) 0 results
    putStrLn (unwords (name : if whole then [results] else map show [length (filter (== '_') results), digest]))
