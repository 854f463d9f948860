-- Random operations on sequences agree with a list model, and one element of a huge sequence costs a logarithm.
import Control.Applicative (liftA2)
import Control.Monad.Fix (mfix)
import Data.Foldable
import Data.Functor.Identity
import Data.List (intersperse, tails)
import Data.Sequence (Seq (..), (><), (|>))
import qualified Data.Sequence as Seq

next :: Int -> Int
next seed = (seed * 1103515245 + 12345) `mod` 2147483648

-- One operation on a sequence and on its model.
operate :: Int -> (Seq Int, [Int]) -> (Seq Int, [Int])
operate seed (s, xs) = case pick 1 (if n > 900 then 3 else 20) of
  0 -> (Seq.take i s, take i xs)
  1 -> (Seq.drop i s, drop i xs)
  2 -> (Seq.take 700 (Seq.drop (i `div` 2) s), take 700 (drop (i `div` 2) xs))
  3 -> (seed :<| s, seed : xs)
  4 -> (s |> seed, xs ++ [seed])
  5 -> (Seq.drop i s >< s, drop i xs ++ xs)
  6 -> (s >< Seq.fromList fresh, xs ++ fresh)
  7 -> (Seq.fromFunction (length fresh) (+ 1) >< s, fresh ++ xs)
  8 -> (Seq.reverse s, reverse xs)
  9 -> (Seq.mapWithIndex (+) s, zipWith (+) [0 ..] xs)
  10 -> (Seq.zipWith (-) s (Seq.reverse (Seq.drop 1 s)), zipWith (-) xs (reverse (drop 1 xs)))
  11 -> (Seq.update i 0 s, [if j == i then 0 else x | (j, x) <- zip [0 ..] xs])
  12 -> (Seq.insertAt i 1 s, take i xs ++ 1 : drop i xs)
  13 -> (Seq.deleteAt i s, take i xs ++ drop (i + 1) xs)
  14 -> (Seq.intersperse 5 s, intersperse 5 xs)
  15 -> (liftA2 (+) (Seq.take 40 s) (Seq.drop (n - 20) s), liftA2 (+) (take 40 xs) (drop (n - 20) xs))
  16 -> (Seq.replicate i 3 >< s, replicate i 3 ++ xs)
  17 -> (runIdentity (Seq.traverseWithIndex (\j x -> Identity (x - j)) s), zipWith (-) xs [0 ..])
  18 -> (fold (Seq.reverse (Seq.chunksOf 2 s)), concat (reverse (pairs xs)))
  _ -> (Seq.zipWith (\a b -> length a * 2 + sum (Seq.take 1 b)) (Seq.inits s) (Seq.tails s), zipWith (\j b -> j * 2 + sum (take 1 b)) [0 ..] (tails xs))
  where
    n = length xs
    pick salt range = next (seed + salt) `div` 4096 `mod` range
    i = pick 77777 (n + 2)
    fresh = [1 .. pick 4242 (2 ^ pick 999 10)]
    pairs ys = if null ys then [] else take 2 ys : pairs (drop 2 ys)

agrees :: (Seq Int, [Int]) -> Bool
agrees (s, xs) = and
  [ length s == length xs, toList s == xs, foldl' (flip (:)) [] s == reverse xs, map (Seq.index s) [0 .. length xs - 1] == xs
  , Seq.foldMapWithIndex (\i x -> [(i, x)]) s == zip [0 ..] xs, fromRight s == reverse xs ]
  where fromRight t = case t of { rest :|> x -> x : fromRight rest; Empty -> [] }

main :: IO ()
main = do
  let history = scanl (flip operate) (Seq.empty, []) (take 500 (iterate next 1))
  print (length (takeWhile agrees history))
  print (all (\n -> agrees (Seq.fromList [1 .. n], [1 .. n]) && agrees (Seq.fromFunction n id, [0 .. n - 1])) [0 .. 150])
  let huge = Seq.fromFunction (10 ^ 15) id
      at s = Seq.index s (length s `div` 3)
  print (map at [fmap (* 2) huge, Seq.reverse huge, Seq.zipWith (+) huge (Seq.drop 7 huge), Seq.intersperse 0 huge, Seq.mapWithIndex (+) huge])
  print (map (length . at) [Seq.tails huge, Seq.inits huge, Seq.chunksOf 1000 huge], at (Seq.replicate (10 ^ 15) 'x'))
  print (at ((*) <$> Seq.take (10 ^ 9) huge <*> Seq.take (10 ^ 9) huge), at (fst (Seq.unzip (Seq.zip huge huge))))
  print (at (runIdentity (Seq.replicateA (10 ^ 15) (Identity 'y'))), take 3 (toList (Seq.reverse huge)), Seq.findIndexR even huge)
  print (fmap (take 3) (mfix (\xs -> Seq.fromList [1 : xs, 2 : 3 : xs])) :: Seq [Int])
