-- | The list library as far as both dialects share it.
module Thih.Lists
  ( module Thih.Lists
  , module Thih.Zips
  , map, (++), filter, head, last, tail, init, (!!), reverse, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
  , foldr, foldl, foldl', foldr1, foldl1, foldl1', null, length, elem, notElem, find
  , maximum, minimum, maximumBy, minimumBy, sum, product, and, or, any, all, concat, concatMap
  ) where

import Prelude
import Thih.Foldable
import Thih.List
import Thih.Zips

infix 5 \\

-- * Searching

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex holds items = case findIndices holds items of
  position : _ -> Just position
  [] -> Nothing

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices holds items = [position | (x, position) <- zip items [0 ..], holds x]

isPrefixOf, isSuffixOf, isInfixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isPrefixOf unmatched _ = nullList unmatched
isSuffixOf suffix items = skip suffix items
  where
    -- Stays lazy in a suffix that is longer than the list.
    skip (_ : xs) (_ : ys) = skip xs ys
    skip [] surplus = suffix == drop (lengthList surplus) items
    skip _ [] = False
isInfixOf part items = anyList (isPrefixOf part) (tails items)

-- * Cutting and joining

inits, tails :: [a] -> [[a]]
inits items = [] : zipWith (\_ count -> take count items) items [1 ..]
tails items = items : if nullList items then [] else tails (tail items)

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition holds (x : rest) = if holds x then (x : fst later, snd later) else (fst later, x : snd later)
  where
    later = partition holds rest

group :: Eq a => [a] -> [[a]]
group = groupBy (==)

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : rest) = let parts = span (same x) rest in (x : fst parts) : groupBy same (snd parts)

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : rest) = first : foldrList (\x later -> separator : x : later) [] rest

transpose :: [[a]] -> [[a]]
transpose rows = case filter (not . nullList) rows of
  [] -> []
  filled -> map head filled : transpose (map tail filled)

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr next seed = case next seed of
  Just (x, later) -> x : unfoldr next later
  Nothing -> []

-- * Lists as sets

nub :: Eq a => [a] -> [a]
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = fresh []
  where
    fresh _ [] = []
    fresh kept (x : rest) = if anyList (`same` x) kept then fresh kept rest else x : fresh (x : kept) rest

delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same unwanted (x : rest) = if same unwanted x then rest else x : deleteBy same unwanted rest

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
(\\) = deleteFirstsBy (==)
union = unionBy (==)
intersect = intersectBy (==)

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same = foldlList (\left x -> deleteBy same x left)
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ys = if nullList xs || nullList ys then [] else filter (\x -> anyList (same x) ys) xs

-- * Ordered lists

sort :: Ord a => [a] -> [a]
sort = sortBy compare

-- | A stable merge sort, from the runs that are in order already. The least element costs only linear time.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order items = finish (start items)
  where
    start (x : y : rest) = case order x y of
      GT -> falling [x] y rest
      _ -> rising [x] y rest
    start [x] = [[x]]
    start [] = []

    falling run x (y : rest) | GT <- order x y = falling (x : run) y rest
    falling run x rest = (x : run) : start rest

    rising run x (y : rest) | order x y /= GT = rising (x : run) y rest
    rising run x rest = let !sorted = reverseOnto run [x] in sorted : start rest

    finish [] = []
    finish [sorted] = sorted
    finish runs = finish (halve runs)

    halve (first : second : runs) = merge first second : halve runs
    halve short = short

    merge left@(x : xs) right@(y : ys) = case order x y of
      GT -> y : merge left ys
      _ -> x : merge xs right
    merge [] right = right
    merge left [] = left

insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order new (x : rest) | GT <- order new x = x : insertBy order new rest
insertBy _ new items = new : items

-- * Counting in any type

genericLength :: Num i => [a] -> i
genericLength = foldrList (\_ later -> 1 + later) 0

genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericTake count items
  | count > 0, x : rest <- items = x : genericTake (count - 1) rest
  | otherwise = []
genericDrop count items
  | count > 0, _ : rest <- items = genericDrop (count - 1) rest
  | otherwise = items

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt count items = (genericTake count items, genericDrop count items)

genericIndex :: Integral i => [a] -> i -> a
genericIndex items position
  | position < 0 = error "List.genericIndex: negative argument."
  | x : _ <- genericDrop position items = x
  | otherwise = error "List.genericIndex: index too large."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate count x = genericTake count (repeat x)
