-- The wrappers and classes around Functor, Monoid and Arrow.
import Control.Applicative
import Control.Arrow
import Control.DeepSeq
import Control.Monad.Fix
import Control.Monad.Zip
import qualified Data.Bifunctor as Bi
import Data.Foldable
import Data.Functor
import Data.Functor.Compose
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord
import Data.Proxy
import Data.Semigroup (Arg (..), Max (..), Min (..), cycle1, mtimesDefault, sconcat, stimes)
import qualified Data.Semigroup as S
import Data.Traversable

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving Show

instance Functor Tree where
  fmap = fmapDefault

instance Foldable Tree where
  foldMap = foldMapDefault

instance Traversable Tree where
  traverse _ Leaf = pure Leaf
  traverse f (Node l a r) = Node <$> traverse f l <*> f a <*> traverse f r

main :: IO ()
main = do
  let tree = Node (Node Leaf 4 Leaf) 9 (Node Leaf 2 Leaf) :: Tree Int
      leftInfinite = Node leftInfinite 'z' Leaf
  print (toList tree, foldl (-) 0 tree, foldr1 (-) tree, foldl1 (-) tree, foldr' (:) [] tree, foldl' (flip (:)) [] tree)
  print (maximum tree, minimum tree, product tree, length tree, elem 9 tree, null tree,
    foldl (\_ c -> c) ' ' leftInfinite)
  print (mapAccumR (\s a -> (s + a, s)) 0 tree, for tree (\a -> if a > 0 then Right a else Left a))
  print (foldMap (\a -> (Sum a, Product a, Any (even a), All (even a), Dual [a])) tree,
    appEndo (foldMap (Endo . (-)) tree) 0)
  print (foldMap (\a -> (First (Just a), Last (Just a), Min a, Max a, Just (S.Last a))) tree)
  print (Alt Nothing <> Alt (Just 'a'), Ap (Just "a") <> Ap (Just "b"), sconcat ("a" :| ["b"]), take 3 (cycle1 "ab"))
  print (stimes 3 "ab", stimes 5 (Sum 2), mtimesDefault 0 "a", stimes 2 (Just [()]), max (Arg 1 'a') (Arg 1 'b'))
  print (Just (Identity 1 + 2), Const "a" <*> Const "b" :: Const String (),
    Compose [Just 1] <*  Compose [Just 2, Nothing])
  print (Down 1 < Down 2, Just (Down 'a'), minBound :: Down Bool, Proxy :: Proxy Int,
    read "Sum {getSum = 2}" :: Sum Int)
  print (liftA3 (,,) (ZipList "ab") (pure 1) (ZipList "c" <|> ZipList "de"), optional "a", [1, 2] <**> [succ, pred])
  print (("a", succ) <*> ("b", 1), ("a", 1) >>= \n -> ("b", n + 1), ((+) <*> (* 2)) 3, Just 1 $> 'a', [1] <&> succ)
  print (Bi.bimap succ pred (1, 2), Bi.first not (Left True :: Either Bool ()), (succ &&& pred >>> first show) 1)
  print (runKleisli (Kleisli (\x -> [x, x + 1]) >>> (arr negate <+> returnA) >>> arr Left >>> left (arr show)
    >>^ either id id) 1)
  print (loop (\(a, as) -> (take 3 as, a : as)) 'x', take 3 <$> mfix (\xs -> Just (1 : xs)),
    map (take 2) (mfix (\s -> ['a' : s, 'b' : s])))
  print (mzip "ab" [1 ..], munzip (Just (1, 'a')), force (tree `seq` [Just (1 :: Int, "a", 2.5 :: Double)]))
  print (minBound :: (Bool, Ordering, (), Char), compare (1, 2, 3, 4, 5) (1, 2, 3, 5, 4),
    (1, 2, 3, 4, 5, 6, 7, 8) /= (1, 2, 3, 4, 5, 6, 7, 8))
