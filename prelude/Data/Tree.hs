-- | Trees whose nodes have any number of children.
module Data.Tree
  ( Tree (..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  , foldTree, flatten, levels, drawTree, drawForest
  ) where

import Control.Applicative (liftA2)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import Naira.Internal.NFData (NFData (..))
import Naira.Internal.Read (applyReads, readsConstructors, readsStart, readsToken)
import Naira.Internal.Show (showsRecord)

-- | A label and the trees below it.
data Tree a = Node { rootLabel :: a, subForest :: [Tree a] }
  deriving (Eq, Ord, Show, Read)

-- | Trees side by side.
type Forest a = [Tree a]

instance Functor Tree where
  fmap f (Node x children) = Node (f x) (map (fmap f) children)

instance Applicative Tree where
  pure x = Node x []
  Node f fs <*> t@(Node x children) = Node (f x) (map (fmap f) children ++ map (<*> t) fs)

instance Monad Tree where
  Node x children >>= f = case f x of Node y grown -> Node y (grown ++ map (>>= f) children)

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

instance Foldable Tree where
  foldr f end t = go t end
    where go (Node x children) rest = f x (foldr go rest children)
  foldMap f (Node x children) = f x <> foldMap (foldMap f) children
  null _ = False

instance Traversable Tree where
  traverse f (Node x children) = liftA2 Node (f x) (traverse (traverse f) children)

instance NFData a => NFData (Tree a) where
  rnf (Node x children) = rnf x `seq` rnf children

instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node x children -> Node x [mfix ((!! i) . subForest . f) | (i, _) <- zip [0 ..] children]

instance Eq1 Tree where
  liftEq same (Node x xs) (Node y ys) = same x y && liftEq (liftEq same) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec one many precedence (Node x children) =
    showsRecord "Node" [("rootLabel", one 0 x), ("subForest", liftShowList one many children)] precedence

instance Read1 Tree where
  liftReadsPrec one many = readsConstructors [(11, readsToken "}" fields)]
    where
      fields = labelled "," "subForest" (liftReadList one many) (labelled "{" "rootLabel" (one 0) named)
      named = readsToken "Node" (readsStart Node)
      labelled :: String -> String -> ReadS b -> ReadS (b -> c) -> ReadS c
      labelled mark label field before = applyReads (readsToken "=" (readsToken label (readsToken mark before))) field

-- | Grows a tree from a seed.
unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree f seed = let (x, seeds) = f seed in Node x (unfoldForest f seeds)

-- | Grows a tree from each seed.
unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest f = map (unfoldTree f)

-- | 'unfoldTree' with effects, which run depth first or breadth first.
unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM f seed = f seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM f seeds)
unfoldTreeM_BF f seed = fmap head (unfoldForestM_BF f [seed])

-- | 'unfoldForest' with effects, which run depth first or breadth first.
unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM f = mapM (unfoldTreeM f)
unfoldForestM_BF _ [] = return []
unfoldForestM_BF f seeds = mapM f seeds >>= \level -> fmap (adopt level) (unfoldForestM_BF f (concatMap snd level))
  where
    adopt [] _ = []
    adopt ((x, own) : others) trees = let (children, rest) = splitAt (length own) trees
                                      in Node x children : adopt others rest

-- | Folds a tree from its leaves up.
foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

-- | The labels, each before those below it.
flatten :: Tree a -> [a]
flatten = foldr (:) []

-- | The labels at each depth.
levels :: Tree a -> [[a]]
levels t = go [t]
  where
    go [] = []
    go level = map rootLabel level : go (concatMap subForest level)

-- | A picture of a tree.
drawTree :: Tree String -> String
drawTree = unlines . picture
  where
    picture (Node label children) = lines label ++ branches children
    branches [] = []
    branches [final] = hang "`- " "   " final
    branches (child : others) = hang "+- " "|  " child ++ branches others
    hang first later child = "|" : zipWith (++) (first : repeat later) (picture child)

-- | A picture of each tree.
drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree
