-- The less common strategies give their argument back, and evaluate no more than they say.
import Control.Parallel.Strategies
import qualified Control.Seq as Seq

work :: Int -> Int
work n = sum [k * k `rem` 7 | k <- [1 .. n * 20000]]

main :: IO ()
main = do
  let jobs from = map work [from .. from + 5]
  print (take 3 ((jobs 1 ++ undefined) `using` parListN 4 rseq))
  print (length ([undefined, work 2, undefined] `using` evalListNth 1 rseq))
  print (jobs 2 `using` parListSplitAt 2 (evalList rseq) rdeepseq)
  print (Just (jobs 3) `using` parTraversable rdeepseq)
  print (take 4 (map work [1 ..] `using` evalBuffer 2 rseq))
  print ((work 1, jobs 4, 'c') `using` parTuple3 rseq (rdeepseq `dot` parList rseq) r0)
  print ((sum $|| rdeepseq) (jobs 5), (negate .|| rseq) work 3, (work -| rseq) show 4)
  print (fst ((work 6, undefined :: ()) `using` evalSeq (Seq.seqTuple2 Seq.rseq Seq.r0)))
  print (length (Seq.withStrategy (Seq.seqListN 1 Seq.rdeepseq) [jobs 6, undefined]))
  withStrategyIO (rparWith rdeepseq) (jobs 7) >>= print
