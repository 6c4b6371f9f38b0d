-- Edit this program: its types are found as you type.
-- Point at any part of it, or move the cursor there.

data Tree a = Leaf | Node (Tree a) a (Tree a)

insert x Leaf = Node Leaf x Leaf
insert x (Node left y right)
  | x <= y    = Node (insert x left) y right
  | otherwise = Node left y (insert x right)

flatten Leaf = []
flatten (Node left x right) =
  flatten left ++ [x] ++ flatten right

sort xs = flatten (foldr insert Leaf xs)

twice f = f . f

main = do
  print (sort [3, 1, 4, 1, 5])
  putStrLn (twice tail (sort "haskell"))
