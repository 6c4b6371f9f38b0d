-- A lab of a hundred lines, as a course that teaches QuickCheck would set it.
module Main where

import Data.List (nub, sort)
import Data.Maybe (isNothing)
import Test.QuickCheck

data Tree k v = Leaf | Node (Tree k v) k v (Tree k v)
  deriving (Eq, Show)

empty :: Tree k v
empty = Leaf

find :: Ord k => k -> Tree k v -> Maybe v
find _ Leaf = Nothing
find key (Node left k v right)
  | key < k = find key left
  | key > k = find key right
  | otherwise = Just v

insert :: Ord k => k -> v -> Tree k v -> Tree k v
insert key value Leaf = Node Leaf key value Leaf
insert key value (Node left k v right)
  | key < k = Node (insert key value left) k v right
  | key > k = Node left k v (insert key value right)
  | otherwise = Node left key value right

delete :: Ord k => k -> Tree k v -> Tree k v
delete _ Leaf = Leaf
delete key (Node left k v right)
  | key < k = Node (delete key left) k v right
  | key > k = Node left k v (delete key right)
  | otherwise = glue left right

glue Leaf right = right
glue (Node a k v b) right = Node a k v (glue b right)

union one other = foldr (uncurry insert) other (toList one)

toList :: Tree k v -> [(k, v)]
toList Leaf = []
toList (Node left k v right) = toList left ++ [(k, v)] ++ toList right

fromList :: Ord k => [(k, v)] -> Tree k v
fromList = foldr (uncurry insert) empty

keys tree = map fst (toList tree)

depth :: Tree k v -> Int
depth Leaf = 0
depth (Node left _ _ right) = 1 + max (depth left) (depth right)

valid tree = keys tree == sort (nub (keys tree))

instance (Ord k, Arbitrary k, Arbitrary v) => Arbitrary (Tree k v) where
  arbitrary = fromList <$> scale (`div` 4) arbitrary
  shrink tree = map fromList (shrink (toList tree))

type Table = Tree Int Bool

prop_generatedIsValid :: Table -> Property
prop_generatedIsValid tree = classify (depth tree > 4) "deep" (valid tree)

prop_insertKeepsOrder :: Int -> Bool -> Table -> Bool
prop_insertKeepsOrder key value tree = valid (insert key value tree)

prop_findInserted :: Int -> Bool -> Table -> Property
prop_findInserted key value tree = find key (insert key value tree) === Just value

prop_findOther :: Int -> Int -> Bool -> Table -> Property
prop_findOther key other value tree =
  key /= other ==> find other (insert key value tree) === find other tree

prop_deletePresent :: Table -> Property
prop_deletePresent tree =
  not (null (keys tree)) ==> forAll (elements (keys tree)) $ \key ->
    isNothing (find key (delete key tree)) .&&. valid (delete key tree)

prop_unionPrefersFirst :: Int -> Table -> Table -> Property
prop_unionPrefersFirst key one other =
  counterexample (show (toList both)) (find key both == maybe (find key other) Just (find key one))
  where
    both = one `union` other

prop_depth (NonEmpty pairs) = depth tree >= 1 && depth tree <= length pairs
  where
    tree = fromList pairs :: Table

prop_roundTrip :: Table -> Property
prop_roundTrip tree = toList (fromList (toList tree)) === toList tree

main = do
  quickCheck prop_generatedIsValid
  quickCheck prop_insertKeepsOrder
  quickCheck prop_findInserted
  quickCheck prop_findOther
  quickCheck prop_deletePresent
  quickCheck prop_unionPrefersFirst
  quickCheck (withMaxSuccess 20 prop_depth)
  quickCheck prop_roundTrip
