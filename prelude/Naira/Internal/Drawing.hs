-- | Pictures of the trees behind the containers.
module Naira.Internal.Drawing (Sketch (..), draw) where

-- | A line of text, or one with two subtrees.
data Sketch = Twig String | Fork String Sketch Sketch

-- | The picture: hanging from its root or else lying on its side, and with spare lines or not.
draw :: Bool -> Bool -> Sketch -> String
draw hanging wide = unlines . if hanging then hang "" "" else lie "" "" ""
  where
    spacer margin = [margin ++ "|" | wide]
    -- Each is given the margin of the root's line, and those of the lines on each side of it.
    hang own _ (Twig text) = [own ++ text]
    hang own below (Fork text l r) = concat
      [ [own ++ text], spacer below, hang (below ++ "+--") (below ++ "|  ") l
      , spacer below, hang (below ++ "+--") (below ++ "   ") r ]
    lie own _ _ (Twig text) = [own ++ text]
    lie own above below (Fork text l r) = concat
      [ lie (above ++ "+--") (above ++ "   ") (above ++ "|  ") r, spacer above, [own ++ text]
      , spacer below, lie (below ++ "+--") (below ++ "|  ") (below ++ "   ") l ]
