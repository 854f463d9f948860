-- | Chains in which an even number is halved, and an odd one is tripled and increased by one.
module Collatz (steps, longest) where

import Naira.Skeletons (parallelMap)

-- | How many steps lead from a positive number to 1.
steps :: Int -> Int
steps = go 0
  where
    go count 1 = count
    go count n = (go $! count + 1) (if even n then n `quot` 2 else 3 * n + 1)

-- | The most steps from any start up to a positive limit, with that start. Each block of starts is a process.
longest :: Int -> (Int, Int)
longest limit = maximum (parallelMap bestFrom [1, 1 + block .. limit])
  where
    block = 10000
    bestFrom first = maximum [(steps n, n) | n <- [first .. min limit (first + block - 1)]]
