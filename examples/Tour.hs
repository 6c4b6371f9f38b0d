-- A little of everything, without signatures: `thih infer examples/Tour.hs` finds them.
import Data.List (sort)

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Show, Foldable)

insert x Leaf = Node Leaf x Leaf
insert x tree@(Node left y right)
  | x < y = Node (insert x left) y right
  | x > y = Node left y (insert x right)
  | otherwise = tree

build xs = foldr insert Leaf xs

average xs = sum xs / fromIntegral (length xs)

median xs = sort xs !! (length xs `div` 2)

main = do
  let tree = build [3, 1, 4, 1, 5]
  print (average tree, median (words "type class kind"))
