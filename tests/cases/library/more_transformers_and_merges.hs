-- The rarer transformers, merging by tactics against a list model, biconnected components and pictures of trees.
import Control.Applicative
import Control.Applicative.Backwards
import Control.Applicative.Lift
import Control.Monad.Error
import Control.Monad.List
import Control.Monad.State
import Control.Monad.Trans.Accum
import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Trans.Maybe
import qualified Control.Monad.Trans.RWS.CPS as RWS
import Control.Monad.Trans.Select
import Control.Monad.Trans.Writer (WriterT (..))
import qualified Control.Monad.Trans.Writer.CPS as Writer
import Control.Monad.Zip
import Data.Foldable
import Data.Functor.Classes
import Data.Functor.Constant
import Data.Functor.Reverse
import Data.Graph
import qualified Data.IntMap as IntMap
import qualified Data.IntMap.Merge.Strict as IntMerge
import qualified Data.IntSet as IntSet
import Data.List (nub, sort)
import qualified Data.Map as Map
import qualified Data.Map.Merge.Lazy as Merge
import Data.Maybe
import qualified Data.Set as Set
import Text.PrettyPrint.HughesPJClass (prettyShow)

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\seed -> (seed * 1103515245 + 12345) `mod` 2147483648)

mergesAgree :: Int -> Bool
mergesAgree seed = and
  [ fmap Map.toList (Merge.mergeA (Merge.traverseMaybeMissing left) (Merge.traverseMissing right) (Merge.zipWithMaybeAMatched both) (Map.fromList s) (Map.fromList t)) == model
  , fmap IntMap.toList (IntMerge.mergeA (IntMerge.traverseMaybeMissing left) (IntMerge.traverseMissing right) (IntMerge.zipWithMaybeAMatched both) (IntMap.fromList s) (IntMap.fromList t)) == model
  , IntMerge.merge IntMerge.preserveMissing IntMerge.dropMissing (IntMerge.zipWithMatched (const const)) (IntMap.fromList s) (IntMap.fromList t) == IntMap.fromList s
  , Merge.merge (Merge.filterMissing (const even)) (Merge.mapMissing (+)) (Merge.zipWithMaybeMatched (\k x y -> snd (both k x y))) (Map.fromList s) (Map.fromList t) == Map.fromList (snd model) ]
  where
    entries salt = let n : ks = randoms (seed + salt) in [(k, k * salt) | k <- nub (map (\k -> k `mod` 90 - 45) (take (n `mod` 40) ks))]
    (s, t) = (entries 3, entries 1000)
    left k x = ([k], if even x then Just x else Nothing)
    right k y = ([k], k + y)
    both k x y = ([k], if k `mod` 3 == 0 then Nothing else Just (x - y))
    model = catMaybes <$> traverse (\k -> fmap ((,) k) <$> at k (lookup k s) (lookup k t)) (sort (nub (map fst (s ++ t))))
    at k (Just x) found = maybe (left k x) (both k x) found
    at k Nothing found = Just <$> right k (fromJust found)

main :: IO ()
main = do
  print (runAccum (add "a" >> look >>= \w -> add (w ++ w) >> looks length) "x", runStateT (accumToStateT (add [1])) [0] :: Maybe ((), [Int]))
  print (runSelect (replicateM 3 (select (\good -> good True))) (== [False, True, False]))
  print (Writer.runWriter (Writer.tell "a" >> Writer.listen (Writer.censor reverse (Writer.tell "bc"))))
  print (RWS.runRWS (RWS.ask >>= RWS.put >> RWS.listens length (RWS.tell "x") <* RWS.pass (RWS.writer (((), map succ), "ab"))) 1 0)
  print (runState (runErrorT ((modify succ >> fail "no") `catchError` \e -> gets (: e) <|> throwError "again")) 'a')
  print (runState (runListT (ListT (return [1, 2]) >>= \x -> modify (+ x) >> mplus (return x) get)) 0, Left "a" <|> Right 1)
  print (runErrors (failure "a" *> pure 1 <* failure "b"), Other [1] <|> Pure 2, Constant 1 :: Constant Int ())
  print (forwards (traverse (\x -> Backwards ([x], x)) "abc"), toList (Reverse "abc"), foldr1 (-) (Reverse [1, 2, 9]), Reverse (Just 1))
  print (read "MaybeT [Just 1]" :: MaybeT [] Int, showsPrec1 11 (ExceptT [Left 'e', Right 1]) "", read "WriterT (Just (1,\"w\"))" :: WriterT String Maybe Int)
  print (mzip (MaybeT [Just 1, Nothing]) (MaybeT [Just 2, Just 3]), ListT (Just [1]), ErrorT [Right 1] :: ErrorT String [] Int)
  print (showsPrec1 11 (Map.fromList [(1, "a")]) "", showsPrec1 11 (Node 1 [Node 2 []]) "", compare1 (Set.fromList "ab") (Set.fromList "b"))
  print (readsPrec1 0 (show (Node 1 [Node 2 []])) :: [(Tree Int, String)], readsPrec1 0 "fromList [(1,'a')]" :: [(IntMap.IntMap Char, String)])
  print (length (filter mergesAgree [1 .. 300]))
  forM_ [1 .. 6] $ \seed -> do
    let pairs = take 11 (zip (map (`mod` 10) (randoms seed)) (map (`mod` 10) (randoms (seed + 99))))
    print (map toList (bcc (buildG (0, 9) (pairs ++ [(w, v) | (v, w) <- pairs]))))
  putStr (concat [Set.showTreeWith hanging wide (Set.fromList [1 .. 4]) | hanging <- [True, False], wide <- [True, False]])
  putStr (IntSet.showTree (IntSet.fromList [1, 2, 70, -5, 200]))
  putStrLn (prettyShow (Just (Left [1 :: Int .. 40] :: Either [Int] ()), "text", 'c'))
