-- | Directed graphs as arrays of successors, and the algorithms that depth-first search gives.
module Data.Graph
  ( Graph, Table, Bounds, Edge, Vertex, buildG, graphFromEdges, graphFromEdges'
  , vertices, edges, outdegree, indegree, transposeG
  , dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , SCC (..), stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs
  , Tree (..), Forest
  ) where

import Control.Monad.ST (ST, runST)
import Data.Array
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.Functor.Classes
import Data.List (sortBy)
import Data.Maybe (mapMaybe)
import Data.Tree
import Naira.Internal.NFData (NFData (..))

-- | Vertices are numbered.
type Vertex = Int

-- | Something for each vertex.
type Table a = Array Vertex a

-- | The successors of each vertex.
type Graph = Array Vertex [Vertex]

-- | From the first vertex to the second.
type Edge = (Vertex, Vertex)

-- | The first vertex and the last.
type Bounds = (Vertex, Vertex)

-- | A strongly connected component: one vertex that is on no cycle, or all those of some cycles.
data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

instance NFData vertex => NFData (SCC vertex) where
  rnf = rnf . flattenSCC

instance Eq1 SCC where
  liftEq same a b = liftEq2 same (liftEq same) (asEither a) (asEither b)

instance Show1 SCC where
  liftShowsPrec one many precedence =
    either (showsUnaryWith one "AcyclicSCC" precedence) (showsUnaryWith (const many) "CyclicSCC" precedence) . asEither

instance Read1 SCC where
  liftReadsPrec one many =
    readsData (readsUnaryWith one "AcyclicSCC" AcyclicSCC <> readsUnaryWith (const many) "CyclicSCC" CyclicSCC)

asEither :: SCC vertex -> Either vertex [vertex]
asEither (AcyclicSCC v) = Left v
asEither (CyclicSCC vs) = Right vs

-- | The graph with these edges.
buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

-- | Numbers nodes by their keys, and gives the maps both ways. An edge to a key that no node has is left out.
graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, targets) -> mapMaybe vertexOf targets) table, (table !), vertexOf)
  where
    sorted = sortBy (\(_, j, _) (_, k, _) -> compare j k) nodes
    table = listArray (0, length nodes - 1) sorted
    vertexOf key = uncurry (search key) (bounds table)
    search key low high
      | low > high = Nothing
      | otherwise = case compare key found of
          LT -> search key low (middle - 1)
          EQ -> Just middle
          GT -> search key (middle + 1) high
      where
        middle = (low + high) `quot` 2
        (_, found, _) = table ! middle

-- | 'graphFromEdges' without the map from keys.
graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = let (graph, nodeOf, _) = graphFromEdges nodes in (graph, nodeOf)

-- | Every vertex.
vertices :: Graph -> [Vertex]
vertices = indices

-- | Every edge.
edges :: Graph -> [Edge]
edges graph = [(v, w) | (v, targets) <- assocs graph, w <- targets]

-- | How many edges leave each vertex, and how many reach it.
outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree = outdegree . transposeG

-- | The graph with every edge turned round.
transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) [(w, v) | (v, w) <- edges graph]

-- | The trees of a depth-first search from each of the vertices in turn.
dfs :: Graph -> [Vertex] -> [Tree Vertex]
dfs graph roots = runST (newArray (bounds graph) False >>= \seen -> visit graph seen [] roots)

-- Given the trees so far, latest first. Only the depth of a tree takes stack.
visit :: Graph -> STUArray s Vertex Bool -> [Tree Vertex] -> [Vertex] -> ST s [Tree Vertex]
visit _ _ done [] = return $! reverse done
visit graph seen done (v : others) = readArray seen v >>= \known ->
  if known then visit graph seen done others else do
    writeArray seen v True
    children <- visit graph seen [] (graph ! v)
    visit graph seen (Node v children : done) others

-- | 'dfs' from every vertex.
dff :: Graph -> [Tree Vertex]
dff graph = dfs graph (vertices graph)

-- | The vertices, each before, or after, those that it reaches and that do not reach it.
topSort, reverseTopSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort
reverseTopSort graph = foldr finish [] (dff graph)
  where finish (Node v children) rest = foldr finish (v : rest) children

-- | A tree for each component, whichever way the edges point.
components :: Graph -> [Tree Vertex]
components = dff . bothWays

bothWays :: Graph -> Graph
bothWays graph = buildG (bounds graph) (edges graph ++ [(w, v) | (v, w) <- edges graph])

-- | The biconnected components of a graph whose edges go both ways, each above those that hang from its vertices.
bcc :: Graph -> [Tree [Vertex]]
bcc graph = [Node (root : members []) (below []) | Node root ts <- forest, (_, members, below) <- map survey ts]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    -- The earliest vertex that a subtree touches, its vertices in its root's component, and the components below those.
    survey (Node v ts) = (minimum (own : map (order !) (graph ! v) ++ [low | (low, _, _) <- parts]), members, below)
      where
        own = order ! v
        parts = map survey ts
        members rest = v : foldr (\(low, vs, _) -> if low < own then vs else id) rest parts
        below rest = foldr (\(low, vs, cs) -> if low < own then cs else (Node (v : vs []) (cs []) :)) rest parts

-- | A tree for each strongly connected component, each after those that it reaches.
scc :: Graph -> [Tree Vertex]
scc graph = dfs graph (topSort (transposeG graph))

-- | The vertices that one reaches, itself included.
reachable :: Graph -> Vertex -> [Vertex]
reachable graph v = concatMap flatten (dfs graph [v])

-- | Whether the first vertex reaches the second.
path :: Graph -> Vertex -> Vertex -> Bool
path graph v w = w `elem` reachable graph v

-- | The strongly connected components of keyed nodes, each after those that it reaches.
stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

-- | 'stronglyConnComp', keeping the keys and edges.
stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map component (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    component (Node v []) | v `notElem` graph ! v = AcyclicSCC (nodeOf v)
    component tree = CyclicSCC (map nodeOf (flatten tree))

-- | The vertices of a component.
flattenSCC :: SCC vertex -> [vertex]
flattenSCC (AcyclicSCC v) = [v]
flattenSCC (CyclicSCC vs) = vs

-- | The vertices of all the components.
flattenSCCs :: [SCC vertex] -> [vertex]
flattenSCCs = concatMap flattenSCC
