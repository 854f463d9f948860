-- Counts its own calls. Every call that recurses offers a process, with no cut-off.
import Sizes

nfib :: Int -> Int
nfib n = if n <= 1 then 1 else 1 + left + nfib (n - 2)
  where left = process (nfib (n - 1))

main :: IO ()
main = do
  [n] <- sizes [("N", 38)]
  print (nfib n)
