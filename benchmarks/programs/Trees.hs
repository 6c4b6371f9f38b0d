-- Sorting pairs by a search tree and by merging, with derived comparisons.
data Tree a = Leaf | Node (Tree a) a (Tree a)

data Key = Key Int Bool deriving (Eq, Ord)

insert :: Ord a => a -> Tree a -> Tree a
insert x Leaf = Node Leaf x Leaf
insert x (Node l y r)
  | x < y = Node (insert x l) y r
  | otherwise = Node l y (insert x r)

flatten :: Tree a -> [a] -> [a]
flatten Leaf rest = rest
flatten (Node l x r) rest = flatten l (x : flatten r rest)

mergeSort :: Ord a => [a] -> [a]
mergeSort [] = []
mergeSort [x] = [x]
mergeSort xs = merge (mergeSort front) (mergeSort back)
  where
    (front, back) = splitAt (length xs `div` 2) xs
    merge [] bs = bs
    merge as [] = as
    merge (a : as) (b : bs)
      | a <= b = a : merge as (b : bs)
      | otherwise = b : merge (a : as) bs

main :: IO ()
main = print [flatten (foldr insert Leaf keys) [] == mergeSort keys | keys <- map keysFrom [1 .. 5]]
  where
    keysFrom seed = [Key n (even n) | n <- take 3000 (iterate (\n -> (n * 75 + 74) `mod` 65537) seed)]
