-- | Searching graphs depth first, after King and Launchbury (1995).
module Data.Graph
  ( Graph, Table, Bounds, Edge, Vertex, Tree (Node), Forest, graphFromEdges, graphFromEdges', buildG, transposeG
  , vertices, edges, outdegree, indegree, dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , SCC (..), flattenSCC, flattenSCCs, stronglyConnComp, stronglyConnCompR
  ) where

import Data.Array
import Data.Functor.Classes
import qualified Data.IntSet as IntSet
import Data.List (mapAccumL, sortOn)
import qualified Data.Map as Map
import Data.Maybe
import Data.Tree
import Thih.DeepSeq.Class

type Vertex = Int

type Table a = Array Vertex a

type Graph = Array Vertex [Vertex]

type Edge = (Vertex, Vertex)

type Bounds = (Vertex, Vertex)

-- * Building

buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

-- | Numbers the vertices in the order of their keys.
graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges described = (fmap (\(_, _, keys) -> mapMaybe vertexOf keys) table, (table !), vertexOf)
  where
    table = listArray (0, length described - 1) (sortOn (\(_, key, _) -> key) described)
    numbers = Map.fromList [(key, vertex) | (vertex, (_, key, _)) <- assocs table]
    vertexOf = (`Map.lookup` numbers)

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' described = case graphFromEdges described of (graph, describe, _) -> (graph, describe)

vertices :: Graph -> [Vertex]
vertices = indices

edges :: Graph -> [Edge]
edges graph = [(from, to) | (from, targets) <- assocs graph, to <- targets]

backwards :: Graph -> [Edge]
backwards graph = [(to, from) | (from, to) <- edges graph]

transposeG, undirected :: Graph -> Graph
transposeG graph = buildG (bounds graph) (backwards graph)
undirected graph = buildG (bounds graph) (edges graph ++ backwards graph)

outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree = outdegree . transposeG

-- * Searching

dfs :: Graph -> [Vertex] -> Forest Vertex
dfs graph = snd . from IntSet.empty
  where
    from seen = fmap catMaybes . mapAccumL visit seen
    visit seen vertex
      | IntSet.member vertex seen = (seen, Nothing)
      | otherwise = Just . Node vertex <$> from (IntSet.insert vertex seen) (graph ! vertex)

dff, components, scc :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)
components = dff . undirected
scc graph = dfs graph (topSort (transposeG graph))

topSort, reverseTopSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort
reverseTopSort = foldr finishing [] . dff
  where
    finishing (Node vertex children) later = foldr finishing (vertex : later) children

reachable :: Graph -> Vertex -> [Vertex]
reachable graph vertex = concatMap flatten (dfs graph [vertex])

path :: Graph -> Vertex -> Vertex -> Bool
path graph from to = to `elem` reachable graph from

-- | A subtree from which no edge leads above its parent starts a component of its own.
bcc :: Graph -> Forest [Vertex]
bcc graph = concat [[Node (root : own) below | (_, own, below) <- map inspect children] | Node root children <- forest]
  where
    forest = dff graph
    rank = (array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..]) !)
    inspect (Node vertex children) =
      ( minimum (map rank (vertex : graph ! vertex) ++ [highest | (highest, _, _) <- parts])
      , vertex : concat [own | (highest, own, _) <- parts, highest < rank vertex]
      , concat [if highest < rank vertex then below else [Node (vertex : own) below] | (highest, own, below) <- parts]
      )
      where
        parts = map inspect children

-- * Strongly connected components

data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

instance NFData a => NFData (SCC a) where rnf = rnf . flattenSCC

instance Eq1 SCC where
  liftEq same (AcyclicSCC x) (AcyclicSCC y) = same x y
  liftEq same (CyclicSCC xs) (CyclicSCC ys) = liftEq same xs ys
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec one _ precedence (AcyclicSCC x) = showsUnaryWith one "AcyclicSCC" precedence x
  liftShowsPrec _ many precedence (CyclicSCC xs) = showsUnaryWith (const many) "CyclicSCC" precedence xs

instance Read1 SCC where
  liftReadsPrec one many =
    readsData (readsUnaryWith one "AcyclicSCC" AcyclicSCC <> readsUnaryWith (const many) "CyclicSCC" CyclicSCC)

flattenSCC :: SCC vertex -> [vertex]
flattenSCC = foldr (:) []

flattenSCCs :: [SCC a] -> [a]
flattenSCCs = concatMap flattenSCC

stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR described = map (fmap describe . component) (scc graph)
  where
    (graph, describe) = graphFromEdges' described
    component (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC vertex
    component tree = CyclicSCC (flatten tree)
