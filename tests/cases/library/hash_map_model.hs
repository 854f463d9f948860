-- Random operations on hash maps and sets agree with a list model, for keys whose hashes collide wholly or in part.
import qualified Data.HashMap.Lazy as Lazy
import qualified Data.HashMap.Strict as Map
import qualified Data.HashSet as Set
import Data.Hashable
import Data.List (nubBy, sort)
import Data.Maybe

newtype Key = Key Int deriving (Eq, Ord, Show)

instance Hashable Key where
  hashWithSalt _ (Key k) = [k, k `div` 12, k * 2 ^ 58, negate k] !! (k `mod` 4)

type Both = (Map.HashMap Key Int, [(Key, Int)])

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

operate :: Both -> Int -> Both
operate (t, model) seed = case choice `mod` 13 of
  0 -> (Map.insert key x t, at key (const (Just x)))
  1 -> (Map.insertWith (-) key x t, at key (Just . maybe x (x -)))
  2 -> (Map.delete key t, at key (const Nothing))
  3 -> (Map.update halve key t, at key (>>= halve))
  4 -> (Map.alter (maybe (Just x) halve) key t, at key (maybe (Just x) halve))
  5 -> (Map.union other t, nubBy same (entries ++ model))
  6 -> (Map.unionWith (-) t other, nubBy same ([(k, maybe v (v -) (lookup k entries)) | (k, v) <- model] ++ entries))
  7 -> (Map.difference t other, [e | e@(k, _) <- model, isNothing (lookup k entries)])
  8 -> (Map.differenceWith (\a b -> halve (a + b)) t other, [(k, w) | (k, v) <- model, Just w <- [maybe (Just v) (halve . (v +)) (lookup k entries)]])
  9 | x < 3000 -> (Map.intersectionWith (-) t other, [(k, v - w) | (k, v) <- model, Just w <- [lookup k entries]])
  10 | x < 9000 -> (Map.mapMaybe halve t, [(k, w) | (k, v) <- model, Just w <- [halve v]])
  11 -> (snd (Lazy.traverseWithKey (\(Key k) v -> ((), v + k)) t), [(Key k, v + k) | (Key k, v) <- model])
  _ -> (Lazy.adjust succ key t, at key (fmap succ))
  where
    choice : chosen : x : count : more = randoms seed
    key = Key (chosen `mod` 150)
    entries = nubBy same [(Key (k `mod` 150), k) | k <- take (count `mod` 25) more]
    other = Map.fromList entries
    same a b = fst a == fst b
    halve v = if even v then Just (v `div` 2) else Nothing
    at k f = [(k, v) | Just v <- [f (lookup k model)]] ++ filter ((/= k) . fst) model

agrees :: Both -> Bool
agrees (t, model) = and
  [ sort (Map.toList t) == sort model, Map.size t == length model, Map.null t == null model
  , all (\k -> Map.lookup (Key k) t == lookup (Key k) model) [0 .. 149]
  , t == rebuilt, compare t rebuilt == EQ, hash t == hash rebuilt, Map.isSubmapOf (Map.filter even t) t
  , sort (Set.toList (Map.keysSet t)) == sort (map fst model) ]
  where rebuilt = Map.fromList model

main :: IO ()
main = do
  let history = scanl operate (Map.empty, []) [1 .. 500]
  print (length (takeWhile agrees history))
  let (s, t) = (Set.fromList (words "a bb c dd"), Set.fromList (words "c dd e"))
  print (map (sort . Set.toList) [Set.union s t, Set.difference s t, Set.intersection s t, Set.map (take 1) s], Set.isSubsetOf t s)
  print (Map.fromListWith (++) [((1, 'a'), "x"), ((1 :: Int, 'a'), "y")], read "fromList [1.5]" == Set.singleton (1.5 :: Double))
  print (Lazy.size (Lazy.insert 'a' undefined Lazy.empty), hash (0 :: Double) == hash (-0 :: Double), hash [[1], [2 :: Int]] == hash [[1, 2 :: Int]])
