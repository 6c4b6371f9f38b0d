-- | The folds, which in Haskell 98 work on lists alone.
module Thih.Foldable where

import Thih.Base
import Thih.Compare
import Thih.List
import Thih.Num
import Thih.Primitive

infix 4 `elem`, `notElem`

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr = foldrList

foldl, foldl' :: (a -> b -> a) -> a -> [b] -> a
foldl = foldlList
foldl' = strictFoldlList

foldr1, foldl1 :: (a -> a -> a) -> [a] -> a
foldr1 = foldr1List
foldl1 = foldl1List

null :: [a] -> Bool
null = nullList

length :: [a] -> Int
length = lengthList

elem, notElem :: Eq a => a -> [a] -> Bool
elem = elemList
notElem x = allList (/= x)

maximum, minimum :: Ord a => [a] -> a
maximum = maximumList
minimum = minimumList

maximumBy, minimumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy = maximumByList
minimumBy = minimumByList

sum, product :: Num a => [a] -> a
sum = sumList
product = productList

and, or :: [Bool] -> Bool
and = allList id
or = anyList id

any, all :: (a -> Bool) -> [a] -> Bool
any = anyList
all = allList

find :: (a -> Bool) -> [a] -> Maybe a
find = findList

concat :: [[a]] -> [a]
concat = concatList

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap = concatMapList
