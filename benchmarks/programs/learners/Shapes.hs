data Tree a = Leaf | Node (Tree a) a (Tree a)

data Suit = Hearts | Spades deriving (Eq, Show)

add :: Ord a => a -> Tree a -> Tree a
add x Leaf = Node Leaf x Leaf
add x (Node left y right)
  | x < y = Node (add x left) y right
  | otherwise = Node left y (add x right)

flatten :: Tree a -> [a]
flatten Leaf = []
flatten (Node left x right) = flatten left ++ [x] ++ flatten right

depth Leaf = 0
depth (Node left _ right) = 1 + max (depth left) (depth right)

instance Functor Tree where
  fmap _ Leaf = Leaf
  fmap f (Node left x right) = Node (fmap f left) (f x) (fmap f right)

find :: Eq k => k -> [(k, v)] -> Maybe v
find _ [] = Nothing
find key ((k, v):rest) = if key == k then Just v else find key rest

card :: (Int, Suit) -> String
card (rank, suit) = show rank ++ " of " ++ show suit

hearts hand = length (filter (\c -> snd c == Hearts) hand)

ask :: String -> IO Int
ask question = do
  putStr (question ++ "? ")
  answer <- getLine
  return (length answer)

main = do
  n <- ask "name"
  let tree = foldr add Leaf [n, 2, 3]
  print (depth tree)
  putStrLn . unlines $ map card (zip (flatten tree) (repeat Spades))
  print (hearts [(1, Hearts)])
