-- | Weight-balanced trees whose elements are in the order of their positions. All rests on 'link'.
module Thih.Sequence.Tree where

data Seq a = Leaf | Node !Int !(Seq a) a !(Seq a)

size :: Seq a -> Int
size Leaf = 0
size (Node count _ _ _) = count

node :: Seq a -> a -> Seq a -> Seq a
node left x right = Node (size left + 1 + size right) left x right

outweighs :: Seq a -> Seq a -> Bool
one `outweighs` other = size one + 1 > 3 * (size other + 1)

-- | Mends a node that is just out of balance, by one rotation or two.
balance :: Seq a -> a -> Seq a -> Seq a
balance left x right
  | right `outweighs` left, Node _ inner y outer <- right = case inner of
      Node _ a z b | isHeavy inner outer -> node (node left x a) z (node b y outer)
      _ -> node (node left x inner) y outer
  | left `outweighs` right, Node _ outer y inner <- left = case inner of
      Node _ a z b | isHeavy inner outer -> node (node outer y a) z (node b x right)
      _ -> node outer y (node inner x right)
  | otherwise = node left x right
  where
    isHeavy inner outer = size inner + 1 >= 2 * (size outer + 1)

-- | Two trees of any sizes, with an element between them.
link :: Seq a -> a -> Seq a -> Seq a
link left x right
  | right `outweighs` left, Node _ a y b <- right = balance (link left x a) y b
  | left `outweighs` right, Node _ a y b <- left = balance a y (link b x right)
  | otherwise = node left x right

withFirst :: r -> (a -> Seq a -> r) -> Seq a -> r
withFirst none _ Leaf = none
withFirst _ found (Node _ left x right) = withFirst (found x right) (\first rest -> found first (balance rest x right)) left

withLast :: r -> (Seq a -> a -> r) -> Seq a -> r
withLast none _ Leaf = none
withLast _ found (Node _ left x right) = withLast (found left x) (\rest final -> found (balance left x rest) final) right

append :: Seq a -> Seq a -> Seq a
append left = withFirst left (link left)

cut :: Int -> Seq a -> (Seq a, Seq a)
cut _ Leaf = (Leaf, Leaf)
cut count (Node _ left x right)
  | count <= size left = case cut count left of (front, back) -> (front, link back x right)
  | otherwise = case cut (count - size left - 1) right of (front, back) -> (link left x front, back)

-- | Hands the node at a position to a function, which gives the tree to put in its place.
replaceAt :: Int -> (Seq a -> a -> Seq a -> Seq a) -> Seq a -> Seq a
replaceAt _ _ Leaf = Leaf
replaceAt place change (Node _ left x right) = case compare place (size left) of
  LT -> link (replaceAt place change left) x right
  EQ -> change left x right
  GT -> link left x (replaceAt (place - size left - 1) change right)

build :: [a] -> Seq a
build items = fst (go (length items) items)
  where
    go 0 rest = (Leaf, rest)
    go count rest = case go (count `div` 2) rest of
      (!left, x : later) -> case go (count - 1 - count `div` 2) later of (!right, others) -> (Node count left x right, others)
