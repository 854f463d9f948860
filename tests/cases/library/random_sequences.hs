-- Each type's values from a seed, the generator that is left, and what a generator of one's own gives.
import Data.Int
import Data.Word
import Numeric.Natural
import System.Random.Stateful
import System.Random.SplitMix

newtype Lehmer = Lehmer Int

instance RandomGen Lehmer where
  next (Lehmer n) = let m = n * 48271 `mod` 2147483647 in (m, Lehmer m)
  genRange _ = (1, 2147483646)
  split g = (g, g)

report :: Show a => (StdGen -> (a, StdGen)) -> IO ()
report draw = print (map fst (take 4 draws), fst (genWord16 (snd (draws !! 60))))
  where draws = iterate (draw . snd) (draw (mkStdGen 7))

ranges :: (Show a, Random a, Bounded a, Num a) => a -> IO ()
ranges n = report (\g -> let (x, later) = random g in (x `asTypeOf` n, later)) >> mapM_ (report . randomR) [(n, 3), (n, n), (minBound, maxBound), (minBound, n)]

main :: IO ()
main = do
  ranges (100 :: Int) >> ranges (100 :: Int8) >> ranges (100000 :: Int32)
  ranges (100 :: Word8) >> ranges (1000 :: Word16) >> ranges (3000000000 :: Word32) >> ranges (10 ^ 19 :: Word64)
  mapM_ (report . randomR) [(5, 5), (9, -9), (0, 2 ^ 64 - 1), (0, 2 ^ 64), (-10 ^ 50, 10 ^ 45 :: Integer)]
  mapM_ (report . randomR) [(0, 1), (2, 2), (5, -1e10), (0, 1 / 0 :: Double)]
  report (randomR (-1, 1 :: Float)) >> report (randomR ('a', 'z')) >> report (randomR ('a', 'a')) >> report (uniformR (3, 30 :: Natural))
  report (random :: StdGen -> ((Bool, Char, Double, Float, Integer), StdGen))
  report (randomR ((False, 1), (True, 6 :: Int))) >> report (uniform :: StdGen -> ((Word8, Bool), StdGen))
  report (genWord32R 10) >> report (genWord64R 10) >> report next >> report split
  print (take 5 (randomRs (1, 6 :: Int) (Lehmer 1)), take 2 (randoms (Lehmer 2) :: [Double]))
  let g = mkSMGen 42
  print (g, splitSMGen g, fst (nextDouble g), fst (nextFloat g), nextTwoWord32 g, bitmaskWithRejection32 7 g, bitmaskWithRejection64' 4 g)
  print [nextInteger a b g | (a, b) <- [(1, 1), (6, 1), (0, 2 ^ 64), (-10 ^ 40, 10 ^ 41)]]
  print (runStateGen_ (mkStdGen 1) (\s -> (,,) <$> uniformListM 2 s <*> uniformEnumM s <*> uniformDoublePositive01M s) :: ([Word8], Ordering, Double))
  print (runSTGen (mkStdGen 2) (\s -> (,) <$> randomRM (1, 6 :: Int) s <*> uniformFloatPositive01M s))
  withMutableGen (IOGen (mkStdGen 3)) (\s -> splitGenM s >> uniformRM (0, 99 :: Word16) s) >>= print
