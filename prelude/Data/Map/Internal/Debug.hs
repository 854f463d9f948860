-- | Looking at the tree behind a map.
module Data.Map.Internal.Debug (showTree, showTreeWith, valid) where

import Naira.Internal.Drawing
import Naira.Internal.Map.Common (valid)
import Naira.Internal.Map.Tree

-- | A picture of the tree, hanging from its root.
showTree :: (Show k, Show a) => Map k a -> String
showTree = showTreeWith (\k x -> show k ++ ":=" ++ show x) True False

-- | A picture, given how to show an entry, whether it hangs from its root, and whether it has spare lines.
showTreeWith :: (k -> a -> String) -> Bool -> Bool -> Map k a -> String
showTreeWith label hanging wide = draw hanging wide . sketch
  where
    sketch Tip = Twig "|"
    sketch (Node 1 k x _ _) = Twig (label k x)
    sketch (Node _ k x l r) = Fork (label k x) (sketch l) (sketch r)
