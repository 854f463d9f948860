-- Every function of Data.Map and Data.Set, on random maps, with the laziness of each interface.
import Control.Exception
import Control.Monad
import Data.Containers.ListUtils
import Data.List (foldl', sort)
import qualified Data.Map as L
import qualified Data.Map.Strict as M
import qualified Data.Set as S

randoms :: Int -> Int -> [Int]
randoms seed range = map (\r -> r `div` 64 `mod` range - range `div` 2) (tail (iterate next seed))
  where next r = r * 48271 `mod` 2147483647

digest :: String -> Int
digest = foldl' (\h c -> (h * 31 + fromEnum c) `mod` 1000003) 0

-- A map's text, marked if its tree is unsound.
seen :: Show a => M.Map Int a -> String
seen m = show m ++ ['!' | not (M.valid m)]

half :: Int -> Maybe Int
half x = if even x then Just (x `div` 2) else Nothing

results :: Int -> [(Int, Int)] -> [(Int, Int)] -> [(String, String)]
results k xs ys =
  [ ("build", concatMap seen [a, M.fromListWith (-) xs, M.fromAscList sorted, M.fromAscListWith (-) sorted])
  , ("descending", concatMap seen [M.fromDescListWith (-) (reverse sorted), M.fromDistinctDescList (M.toDescList a)])
  , ("search", show (M.lookup k a, M.findWithDefault 7 k a, map (\f -> f k a) nearest, M.lookupIndex k a))
  , ("edit", concatMap seen [M.insertWith (-) k 3 a, M.adjust negate k a, M.update half k a, M.delete k a])
  , ("alter", seen (M.alter (maybe (Just 1) half) k a) ++ concatMap seen (M.alterF (\v -> [v, Nothing, Just 0]) k a))
  , ("and look", show (M.updateLookupWithKey (const half) k a, M.insertLookupWithKey (\j x y -> j + x - y) k 1 a))
  , ("combine", concatMap seen [M.union a b, M.unionWith (-) a b, a M.\\ b, M.intersectionWith (-) a b, M.compose a b])
  , ("by keys", concatMap seen [M.differenceWith (const half) a b, M.restrictKeys a t, M.withoutKeys a t])
  , ("relate", show (M.disjoint a b, M.isSubmapOf (M.filter even a) a, M.isProperSubmapOf a b, compare a b, a == b))
  , ("parts", concatMap (\(l, r) -> seen l ++ seen r) [M.partition even a, M.split k a, M.splitAt k a])
  , ("spans", show (M.spanAntitone (< k) a, M.splitLookup k a, M.mapEither (\x -> maybe (Left x) Right (half x)) a))
  , ("ends", show (M.minViewWithKey a, M.maxView a) ++ concatMap seen [M.deleteMin a, M.updateMax half a])
  , ("maps", concatMap seen [M.mapMaybe half a, M.mapKeys (`div` 3) a, M.mapKeysWith (-) (`div` 3) a, M.fromSet abs s])
  , ("accumulate", show (M.mapAccum (\z x -> (z - x, z)) 0 a, M.mapAccumRWithKey (\z j x -> (j - z, x + z)) 0 a))
  , ("folds", show (M.foldr' (-) 0 a, M.foldlWithKey (\z j x -> j - z * x) 1 a, foldMap (: []) a, sum a))
  , ("traverse", show (traverse half a, M.traverseMaybeWithKey (\j x -> ([j], half x)) a))
  , ("sets", show [s <> t, s S.\\ t, S.intersection s t, S.map (`div` 2) s, S.filter odd s, S.insert k s, S.take k s])
  , ("set views", show (S.minView s, S.lookupMax s, S.splitMember k s, S.lookupLT k s, S.isSubsetOf t s))
  , ("set products", show (S.powerSet (S.take 3 s), S.cartesianProduct (S.take 2 s) t, S.disjointUnion s t))
  , ("nub", show (nubOrd xs, nubIntOn fst ys))
  ]
  where
    (a, b, sorted) = (M.fromList xs, M.fromList ys, sort xs)
    (s, t) = (M.keysSet a, S.fromList (map fst ys))
    nearest = [M.lookupLT, M.lookupLE, M.lookupGT, M.lookupGE]

forces :: a -> IO Char
forces x = (evaluate x >> return '.') `catch` \(ErrorCall _) -> return 'F'

main :: IO ()
main = do
  let entries seed count = take count (zip (randoms seed (2 * count + 1)) (randoms (seed + 1) 100))
      rounds = [results (n `mod` 11 - 3) (entries n n) (entries (7 * n) (n * n `mod` 61)) | n <- [0 .. 90]]
  forM_ (foldr1 (zipWith (\(name, x) (_, y) -> (name, x ++ y))) rounds) $ \(name, text) -> print (name, digest text)
  let churn m r = if odd r then M.insert (r `div` 2) r m else M.delete (r `div` 2) m
  print (all M.valid (scanl churn M.empty (take 3000 (randoms 5 400))))
  let one = M.singleton 1 1 :: M.Map Int Int
      bad = error "forced"
  putStrLn =<< mapM forces
    [ L.insert 2 bad one, L.insertWith bad 1 1 one, L.map bad one, L.fromList [(1, bad)], L.unionWith bad one one
    , L.alter (const (Just bad)) 1 one, L.adjust bad 1 one, fmap bad one, M.insertWith (\_ old -> old) 1 bad one
    , M.insert 2 bad one, M.insertWith bad 1 1 one, M.map bad one, M.fromList [(1, bad)], M.unionWith bad one one
    , M.alter (const (Just bad)) 1 one, M.adjust bad 1 one, M.mapMaybe (const (Just bad)) one, M.singleton 1 bad ]
  print (Just (M.fromList [(-1, "a")]), read "(fromList [(2,'b'),(1,'a')])" :: M.Map Int Char)
  forM_ [one M.! 5, fst (M.findMin (M.deleteMin one)), S.elemAt 3 S.empty] $ \x ->
    print x `catch` \(ErrorCall message) -> putStrLn message
