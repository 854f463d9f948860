-- Data.Sequence against lists as its model, then Data.Tree and Data.Graph.
import Data.Foldable
import Data.Graph
import Data.Sequence (Seq, ViewL (..), ViewR (..), (<|), (><), (|>))
import qualified Data.Sequence as Seq
import Data.Tree

step :: (Seq Int, [Int]) -> Int -> (Seq Int, [Int])
step (s, xs) r = case r `mod` 13 of
  0 -> (case Seq.viewl s of { EmptyL -> s; _ :< rest -> rest }, drop 1 xs)
  1 -> (case Seq.viewr s of { EmptyR -> s; rest :> _ -> rest }, take (length xs - 1) xs)
  2 -> (Seq.drop i s >< Seq.take i s, after ++ before)
  3 -> (Seq.update i r s, before ++ (r <$ take 1 after) ++ drop 1 after)
  4 -> (Seq.insertAt i r s, before ++ r : after)
  5 -> (Seq.deleteAt i s, before ++ drop 1 after)
  6 -> (Seq.reverse s, reverse xs)
  7 -> (Seq.mapWithIndex (+) s, zipWith (+) [0 ..] xs)
  8 -> (s >< Seq.replicate (i `mod` 9) r, xs ++ replicate (i `mod` 9) r)
  9 -> (r <| s, r : xs)
  _ -> (s |> r, xs ++ [r])
  where
    i = r `div` 13 `mod` (length xs + 1)
    (before, after) = splitAt i xs

agrees :: (Seq Int, [Int]) -> Bool
agrees (s, xs) = toList s == xs && map (Seq.index s) [0 .. length s - 1] == xs && foldl' (flip (:)) [] s == reverse xs

main :: IO ()
main = do
  print (all agrees (scanl step (Seq.empty, []) (take 700 (iterate (\r -> r * 48271 `mod` 2147483647) 7))))
  let s = Seq.fromList [3, 1, 4, 1, 5, 9, 2, 6 :: Int]
  print (Seq.viewl s, Seq.sort s, Seq.chunksOf 3 s, Seq.spanr even s, Seq.elemIndicesR 1 s, s Seq.!? 8)
  print (Seq.zip s (Seq.scanl (+) 0 s), Seq.tails (Seq.take 2 s), s >>= \x -> Seq.replicate (x `div` 4) x)
  print (length (Seq.replicate (10 ^ 12) ()), Seq.cycleTaking 5 (Seq.fromList "ab"))
  let tree = unfoldTree (\n -> (n, [m | m <- [2 * n, 2 * n + 1], m < 7])) (1 :: Int)
  putStr (drawForest [fmap show tree, Node "two\nlines" []])
  print (tree, levels tree, flatten tree, foldTree (\x ys -> x + sum ys) tree)
  print =<< unfoldTreeM_BF (\n -> print n >> return (n, [m | m <- [2 * n, 2 * n + 1], m < 6])) (1 :: Int)
  let graph = buildG (0, 7) [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (5, 4), (6, 6), (0, 3)]
  print (topSort graph, map flatten (scc graph), map flatten (components graph), reachable graph 2, indegree graph)
  print (stronglyConnComp [("a", 'a', "b"), ("b", 'b', "ac"), ("c", 'c', "z"), ("d", 'd', "d")])
