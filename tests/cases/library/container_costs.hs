-- Operations that must share, stop early or stream: done the plain way, each would take far more time or memory.
import Data.Array
import Data.Foldable (foldr')
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List (genericLength)
import qualified Data.Sequence as Seq
import qualified Data.Set as Set

main :: IO ()
main = do
  print (genericLength [1 .. 5000000 :: Int] :: Integer, genericLength [1 .. 5000001 :: Int] :: Double)
  let keys = [1, 41 .. 80000]
      (entries, bits, set) = (IntMap.fromList (zip keys keys), IntSet.fromAscList keys, Set.fromList keys)
  print (length [i | i <- [1 .. 20000], IntMap.disjoint entries (IntMap.insert (-i) i entries)])
  print (length [i | i <- [1 .. 20000], IntSet.disjoint bits (IntSet.insert (-i) bits)])
  let unchanged = concat
        [ [Set.union set (Set.deleteAt i set), Set.intersection set (Set.insert (-i) set), set Set.\\ between i]
        | i <- [1 .. 300] ]
      between i = Set.mapMonotonic (+ (1 + i `mod` 39)) set
  print (sum (map Set.size unchanged), length unchanged)
  let row = Seq.fromList [1 .. 30000 :: Int]
      table = listArray (1, 2000) keys :: Array Int Int
  print (Seq.index (row *> row) 123456789, Seq.length ('x' <$ (row *> row)))
  print (foldl (\_ x -> x) undefined table, foldr' (-) 0 table, foldl (-) 0 table)
