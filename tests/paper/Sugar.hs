module Main where

import Data.List (sort)

data (Eq a) => Bag a = Bag [a] | Empty

data Person a = Person { name :: String, badge :: a } | Robot { badge :: a } deriving (Eq, Show)

class Container f where
  empty :: f a
  insert :: a -> f a -> f a
  single :: a -> f a
  single x = insert x empty

instance Container [] where
  empty = []
  insert = (:)

instance Ord a => Ord (Person a) where
  compare p q = compare (badge p) (badge q)

contents (Bag xs) = xs
contents Empty = []

rebadge p = p { badge = length (name p) }
robot = Robot { badge = 'r' }
named Person { name = n } = n
blank = Person {}

pairs xs = [(x, y) | x <- xs, Just y <- map Just xs, let z = [x, y], sort z /= z]
steps a = ([a ..], [a, a ..], [a .. a], [a, a .. a])
sections f = ((`f` 'x'), (True `f`), (+ 1.5), - 1 :: Int)

sign n | n < 0 = -1
       | n > zero = 1
       | otherwise = 0
  where zero = 0

count 0 = 'z'
count (-1) = 'm'
count (n + 1) = count n

both whole@(~(a, _), [b, "s"]) = (whole, a, b)

(low, high) = (1, 2)
[first, second] = [id, first]
Just _ = Just 'x'
size = length (take low "abc")

evens n = n == 0 || odds (n - 1)
odds n = n /= 0 && evens (n - 1)

unshared x = other () || x == 1
other u = unshared undefined

depth :: Show a => Int -> a -> String
depth 0 x = show x
depth n x = depth (n - 1) [x]

halves y = let same :: Eq a => a -> Bool
               same x = (x, y) == (x, y)
           in same 'c'

echo act = do
  (a, b) <- act
  [c] <- return [a]
  let d = c
  act
  return (d, b)

main = return ()
