-- Counts the ways to pay an amount from a purse. Each choice of how many coins of one kind to use is a process.
import Naira.Skeletons (parallelMap)
import Sizes

-- The worth of each kind of coin, and how many there are.
purse :: [(Int, Int)]
purse = [(250, 55), (100, 88), (25, 88), (10, 99), (5, 122), (1, 177)]

ways :: Int -> [(Int, Int)] -> Int
ways 0 _ = 1
ways _ [] = 0
ways due [(worth, count)] = fromEnum (due `mod` worth == 0 && due `div` worth <= count)
ways due ((worth, count) : smaller) = sum (parallelMap spend [0 .. min count (due `div` worth)])
  where spend used = ways (due - used * worth) smaller

main :: IO ()
main = do
  [amount] <- sizes [("AMOUNT", 2500)]
  print (ways amount purse)
