-- Counted loops run in strips. Each form of test gives the same turns at a strip's edges and at the ends of Int.
import System.Environment (getArgs)

mix :: Int -> Int -> Int
mix total i = total * 31 + i

loops :: Int -> Int -> [Int]
loops low high = [ranged, stepped, falling, below low 0, upTo low 0, above high 0, downTo high 0, counted (high - low) 0]
  where
    ranged = foldl mix 0 [low .. high]
    stepped = foldl mix 0 [low, low + 3 .. high]
    falling = foldl mix 0 [high, high - 1 .. low]
    below i total = if i < high then below (i + 1) (mix total i) else total
    upTo i total = if i > high - 1 then total else upTo (i + 1) (mix total i)
    above i total = if i <= low then total else above (i - 1) (mix total i)
    downTo i total = if i >= low + 1 then downTo (i - 1) (mix total i) else total
    counted :: Int -> Int -> Int
    counted 0 total = total
    counted n total = counted (n - 1) (mix total n)
{-# NOINLINE loops #-}

main :: IO ()
main = do
  zero <- length <$> getArgs
  let widths = [0, 1, 255, 256, 257, 258, 513, 1000]
  mapM_ (\width -> print (loops (zero - 7) (width - 7))) widths
  mapM_ (\width -> print (loops (maxBound - 1 - width) (maxBound - 1))) widths
  mapM_ (\width -> print (loops (minBound + 1) (minBound + 1 + width))) widths
  print (take 3 [zero, zero ..], take 3 [minBound, minBound + 1 + zero ..], [minBound, maxBound - zero ..], [5, 5 .. zero])
