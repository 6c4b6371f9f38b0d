module Lab where

data Tree a = Leaf | Node (Tree a) a (Tree a)

size :: Tree a -> Int
size Leaf = 0
size (Node left _ right) = size left + 1 + size right

flatten :: Tree a -> [a]
flatten Leaf = []
flatten (Node left x right) = flatten left ++ x ++ flatten right

insert :: Int -> Tree Int -> Tree Int
insert x Leaf = Node Leaf x Leaf
insert x (Node left y right)
  | x < y = Node (insert x left) y right
  | otherwise = Node left y (insert x right)
