-- Derived comparisons are built from one another as GHC's are, which only NaN can show.
data Point = Point Double Int deriving (Eq, Ord)

verdicts :: Ord a => a -> a -> ([Bool], Ordering)
verdicts a b = ([a < b, a <= b, a > b, a >= b], compare a b)

main :: IO ()
main = do
  let nan = 0 / 0 :: Double
  print (verdicts (Point nan 1) (Point 1 1))
  print (verdicts (nan, 'a') (1, 'a'), verdicts ('a', 1, 'b', 'c') ('a', nan, 'b', 'c'))
  print (verdicts (Just nan) (Just 1 :: Maybe Double), verdicts (Left 1) (Left nan :: Either Double ()), verdicts [nan] [1])
