-- | Trees with any number of branches.
module Data.Tree
  ( Tree (..), Forest, flatten, levels, foldTree, drawTree, drawForest
  , unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  ) where

import Control.Monad (foldM)
import Control.Monad.Fix
import Data.Foldable (toList)
import Data.Functor.Classes
import Data.Traversable (mapAccumL)

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Read, Show, Functor, Foldable, Traversable)

type Forest a = [Tree a]

flatten :: Tree a -> [a]
flatten = toList

levels :: Tree a -> [[a]]
levels tree = below [tree]
  where
    below [] = []
    below row = map rootLabel row : below (concatMap subForest row)

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x branches) = f x (map (foldTree f) branches)

drawTree :: Tree String -> String
drawTree = unlines . foldTree (\label branches -> lines label ++ hang branches)
  where
    hang [] = []
    hang (branch : later) = "|" : zipWith (++) margin branch ++ hang later
      where
        margin = if null later then "`- " : repeat "   " else "+- " : repeat "|  "

drawForest :: [Tree String] -> String
drawForest = concatMap (\tree -> drawTree tree ++ "\n")

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = Node (fst grown) (unfoldForest grow (snd grown))
  where
    grown = grow seed

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest = map . unfoldTree

unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(x, seeds) -> Node x <$> unfoldForestM grow seeds
unfoldTreeM_BF grow seed = head <$> unfoldForestM_BF grow [seed]

-- | Depth first, and breadth first.
unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM = mapM . unfoldTreeM
unfoldForestM_BF _ [] = return []
unfoldForestM_BF grow seeds = do
  row <- mapM grow seeds
  children <- unfoldForestM_BF grow (concatMap snd row)
  return (snd (mapAccumL adopt children row))
  where
    adopt waiting (x, own) = case splitAt (length own) waiting of (taken, rest) -> (rest, Node x taken)

instance Applicative Tree where
  pure x = Node x []
  functions <*> tree = functions >>= (<$> tree)

instance Monad Tree where
  Node x branches >>= next = case next x of Node y first -> Node y (first ++ map (>>= next) branches)

instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node x branches -> Node x [mfix ((!! position) . subForest . f) | (position, _) <- zip [0 ..] branches]

instance Eq1 Tree where
  liftEq same (Node x xs) (Node y ys) = same x y && liftEq (liftEq same) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec one many precedence (Node x branches) = showParen (precedence > 10) $
    showString "Node {rootLabel = " . one 0 x . showString ", subForest = " . liftShowList one many branches . showChar '}'

instance Read1 Tree where
  liftReadsPrec one many = readsData $ \name text ->
    [ (Node x branches, rest)
    | name == "Node"
    , (x, middle) <- afterTokens ["{", "rootLabel", "="] text >>= one 0
    , (branches, end) <- afterTokens [",", "subForest", "="] middle >>= liftReadList one many
    , rest <- afterTokens ["}"] end
    ]
    where
      afterTokens tokens text = foldM (\more token -> [rest | (found, rest) <- lex more, found == token]) text tokens
