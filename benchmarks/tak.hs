-- Takeuchi's function. The outer call runs while its three arguments are still being computed.
import Sizes

tak :: Int -> Int -> Int -> Int
tak x y z
  | x <= y = z
  | otherwise = tak (process (tak (x - 1) y z)) (process (tak (y - 1) z x)) (process (tak (z - 1) x y))

main :: IO ()
main = do
  [x, y, z] <- sizes [("X", 30), ("Y", 20), ("Z", 10)]
  print (tak x y z)
