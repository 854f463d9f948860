{-# LANGUAGE ScopedTypeVariables #-}

-- The list functions at their edges: how much of the input they need, and how they fail.
import Control.Exception
import Control.Monad
import Data.Either
import Data.Foldable
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as N
import Data.Maybe
import Data.Ord

-- | Prints a value, or as much as there is of it and then its exception.
check :: Show a => a -> IO ()
check a = (mapM_ putChar (show a) `catch` \(e :: SomeException) -> putStr (" ! " ++ firstLine e)) >> putStrLn ""
  where
    firstLine = takeWhile (/= '\n') . show

-- | A list that fails if more than these elements are needed.
only :: [a] -> [a]
only xs = xs ++ errorWithoutStackTrace "too far"

main :: IO ()
main = do
  let none = [] :: [Int]
      few = only [3, 1, 2 :: Int]
  mapM_ (\f -> check (f none))
    [ head, last, maximum, minimum, foldr1 (+), foldl1 (+), foldl1' (+), (!! 1), (!! (-1)), maximumBy compare
    , minimumBy compare, (`genericIndex` (1 :: Int)), fromJust . listToMaybe, sum . tail, sum . init, head . cycle ]
  mapM_ (\f -> check (f (Nothing :: Maybe Int))) [maximum, minimum, foldr1 (+), foldl1 (+), sum, length]
  mapM_ (\f -> check (f few))
    [ take 3, take 4, take 0, drop 2, init, intersperse 0, scanl (+) 0, scanl' (+) 0, scanl1 (+), scanr const 0
    , scanr1 const, fst . splitAt 3, snd . splitAt 0, fst . span (> 1), snd . break (== 2), dropWhileEnd (< 3), nub
    , delete 1, (\\ [3]), union [1], (`union` [7]), (`intersect` [1, 2]), intersect [], insert 2, cycle
    , zipWith (+) [1, 2, 3], \xs -> zipWith (+) xs [1, 2, 3], zipWith3 (\a b c -> a + b + c) [1, 2] [3, 4]
    , fst . partition odd, findIndices odd, elemIndices 2, snd . mapAccumL (\s x -> (s + x, s)) 0
    , fst . unzip . map (\x -> (x, x)), genericTake (2 :: Integer), fst . genericSplitAt (3 :: Integer)
    , lefts . map Left, fst . partitionEithers . map Left, mapMaybe Just, N.toList . N.fromList ]
  mapM_ (\f -> check (f few))
    [ inits, take 4 . subsequences, subsequences, map (take 3) . take 6 . permutations, group, map (take 1) . tails
    , \xs -> transpose [[1, 2], xs], \xs -> transpose (only [take 2 xs]) ]
  mapM_ (\f -> check (f few))
    [ isPrefixOf [3, 1, 2], isPrefixOf [], isInfixOf [1, 2], isSubsequenceOf [3, 2], isSuffixOf [2], elem 2, any even
    , all odd, null, isJust . find even, isJust . stripPrefix [3, 1, 2], (< [4]), (== [3, 2]) ]
  mapM_ check [lines (only "a\n\nb"), words (only " a \t b "), lines "a\n", lines "\n", words "\160a\8195b"]
  mapM_ check [unlines (only ["a", "b"]), unwords (only ["a", "b"]), intercalate ", " (only ["a", "b"])]
  check (permutations "abcd", subsequences "abc", transpose ["abc", "", "de", "f"])
  let pairs = zip [5, 3, 5, 1, 3, 3, 9, 8, 7, 7, 1, 2 :: Int] ['a' ..]
  check (sortBy (comparing fst) pairs, sortOn (Down . fst) pairs)
  check (maximumBy (comparing fst) (take 3 pairs), minimumBy (comparing fst) pairs,
    insertBy (comparing fst) (5, '!') pairs)
  check (nubBy (<) [3, 4, 1, 2, 0 :: Int], deleteBy (<) 2 [1, 3, 4 :: Int], groupBy (<=) [2, 3, 2, 1, 5 :: Int])
  check (unionBy (<) [2] [3, 1, 0 :: Int], intersectBy (<) [1, 5] [3 :: Int], deleteFirstsBy (<) [1, 5, 6] [3 :: Int])
  check (mapAccumR (\s x -> (s * 2 + x, s)) 1 [1, 2, 3 :: Int], foldr' (-) 1 [5, 3 :: Int], unfoldr uncons "xy")
  check (zip4 "ab" "cd" "ef" "g", unzip7 (zip7 "a" "b" "c" "d" "e" "f" "g"), genericLength "abc" :: Double)
  check (foldl (\_ x -> x) 0 (errorWithoutStackTrace "lazy" : [1 :: Int]), length [undefined, undefined])
  check (foldl' (\_ x -> x) 0 (errorWithoutStackTrace "strict" : [1 :: Int]))
  check (take 3 (iterate' (* 2) 1) :: [Int], replicate (-1) 'x', splitAt (-1) "ab", drop 5 "ab",
    genericReplicate (2 :: Integer) ())
  check (filterM (const [True, False]) "ab", replicateM 2 "ab", zipWithM (\a b -> [a, b]) "ab" "cd",
    foldM (\a b -> [a + b, a]) 0 [1, 2 :: Int])
  check (foldrM (\x acc -> [x : acc, acc]) "" "ab", asum [Nothing, Just 'a', undefined], mfilter even (Just (1 :: Int)))
  let some = 3 :| [1, 1, 2 :: Int]
  check (N.group some, N.groupAllWith odd (toList some), N.sort some, N.inits some, N.scanr (+) 0 some, N.zip some some)
  check (some >>= \x -> x :| [0], N.transpose (some :| [some]), N.uncons some, N.xor (fmap odd some), sum some)
