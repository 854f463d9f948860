-- Data.IntMap and Data.IntSet on dense, sparse, negative and extreme keys.
import Control.Monad
import qualified Data.IntMap.Strict as M
import qualified Data.IntSet as S
import Data.List (foldl')

keysFor :: Int -> [Int]
keysFor n = take (n `mod` 40) (map spread (tail (iterate (\r -> r * 48271 `mod` 2147483647) n)))
  where
    spread r = case n `mod` 4 of
      0 -> r `mod` 70 - 35
      1 -> r `mod` 300
      2 -> (r `mod` 9 - 4) * 2 ^ (r `mod` 63)
      _ -> [minBound, maxBound, 0, -1, 31, 32] !! (r `mod` 6) + r `div` 8 `mod` 2

half :: Int -> Maybe Int
half x = if even x then Just (x `div` 2) else Nothing

-- A map's text, marked if it has not the one shape that its keys allow.
seen :: M.IntMap Int -> String
seen m = show m ++ ['!' | m /= M.fromList (M.toDescList m)]

results :: Int -> [Int] -> [Int] -> [(String, String)]
results k js ks =
  [ ("build", concatMap seen [a, M.fromListWith (-) (zip js [1 ..]), M.fromSet (`mod` 7) s])
  , ("search", show (M.lookup k a, M.size a, map (\f -> f k a) [M.lookupLT, M.lookupLE, M.lookupGT, M.lookupGE]))
  , ("edit", concatMap seen [M.insertWith (-) k 3 a, M.update half k a, M.delete k a, M.alter (const (Just 1)) k a])
  , ("combine", concatMap seen [M.union a b, M.unionWith (-) a b, a M.\\ b, M.intersectionWith (-) a b])
  , ("by keys", concatMap seen [M.differenceWith (const half) a b, M.restrictKeys a t, M.withoutKeys a t])
  , ("relate", show (M.disjoint a b, M.isSubmapOf (M.filter even a) a, M.isSubmapOfBy (<=) a b, compare a b))
  , ("parts", concatMap (\(l, r) -> seen l ++ seen r) [M.partition even a, M.split k a])
  , ("ends", show (M.minViewWithKey a, M.maxView a, M.updateLookupWithKey (const half) k a))
  , ("maps", concatMap seen [M.mapMaybe half a, M.mapKeys (`div` 3) a, M.mapKeysWith (-) (`div` 3) a])
  , ("folds", show (M.foldr' (-) 0 a, M.foldl (-) 1 a, M.keys a, M.keysSet a))
  , ("sets", show [s <> t, s S.\\ t, S.intersection s t, S.map (`div` 2) s, S.filter odd s, S.delete k s])
  , ("set search", show (S.member k s, S.size s, map (\f -> f k s) [S.lookupLT, S.lookupLE, S.lookupGT, S.lookupGE]))
  , ("set parts", show (S.splitMember k s, S.partition even s, S.minView s, S.maxView s))
  , ("set folds", show (S.toDescList s, S.foldr' (-) 0 s, S.foldl' (-) 0 s, S.isSubsetOf s t, S.disjoint s t))
  ]
  where
    (a, b) = (M.fromList (zip js [1 ..]), M.fromList (zip ks [5 ..]))
    (s, t) = (S.fromList js, S.fromList ks)

main :: IO ()
main = do
  let rounds = [results k (keysFor n) (keysFor m) | n <- [1 .. 80], m <- [n + 4, 3 * n], k <- take 2 (keysFor m)]
      digest = foldl' (\h c -> (h * 31 + fromEnum c) `mod` 1000003) 0
  forM_ (foldr1 (zipWith (\(name, x) (_, y) -> (name, x ++ y))) rounds) $ \(name, text) -> print (name, digest text)
  print (M.fromList [(maxBound, 'z'), (0, 'o'), (minBound, 'a')], S.fromList [3, -40, 64])
  _ <- M.traverseWithKey (curry print) (M.fromList [(1, 'b'), (-1, 'a')])
  print (read "fromList [2,1]" :: S.IntSet)
