-- | The Prelude's list functions.
--
-- A name that ends in @List@ is the list version of a function that one dialect overloads.
module Thih.List where

import Thih.Base
import Thih.Compare
import Thih.Num
import Thih.Number ()
import Thih.Primitive

infixl 9 !!

emptyListError :: String -> a
emptyListError function = error ("Prelude." ++ function ++ ": empty list")

-- * Parts

head, last :: [a] -> a
head (x : _) = x
head [] = emptyListError "head"
last [x] = x
last (_ : rest) = last rest
last [] = emptyListError "last"

tail, init :: [a] -> [a]
tail (_ : rest) = rest
tail [] = emptyListError "tail"
init [_] = []
init (x : rest) = x : init rest
init [] = emptyListError "init"

(!!) :: [a] -> Int -> a
items !! position
  | position < 0 = error "Prelude.!!: negative index"
  | otherwise = case drop position items of
      x : _ -> x
      [] -> error "Prelude.!!: index too large"

take, drop :: Int -> [a] -> [a]
take count items
  | primIntGt count 0, x : rest <- items = x : take (primIntSub count 1) rest
  | otherwise = []
drop count items
  | primIntGt count 0, _ : rest <- items = drop (primIntSub count 1) rest
  | otherwise = items

splitAt :: Int -> [a] -> ([a], [a])
splitAt count items
  | count <= 0 = ([], items)
  | otherwise = items `seq` (take count items, drop count items)

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile skip (x : rest) | skip x = dropWhile skip rest
dropWhile _ items = items

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span keep (x : rest) | keep x = let parts = span keep rest in (x : fst parts, snd parts)
span _ items = ([], items)
break stop = span (\x -> not (stop x))

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : rest) = if keep x then x : filter keep rest else filter keep rest

reverse :: [a] -> [a]
reverse items = reverseOnto items []

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : rest) done = reverseOnto rest (x : done)

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

-- * Folds

foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList _ end [] = end
foldrList f end (x : rest) = f x (foldrList f end rest)

foldlList, strictFoldlList :: (b -> a -> b) -> b -> [a] -> b
foldlList _ sofar [] = sofar
foldlList f sofar (x : rest) = foldlList f (f sofar x) rest
strictFoldlList _ !sofar [] = sofar
strictFoldlList f !sofar (x : rest) = strictFoldlList f (f sofar x) rest

foldr1List, foldl1List, foldl1' :: (a -> a -> a) -> [a] -> a
foldr1List _ [x] = x
foldr1List f (x : rest) = f x (foldr1List f rest)
foldr1List _ [] = emptyListError "foldr1"
foldl1List f (x : rest) = foldlList f x rest
foldl1List _ [] = emptyListError "foldl1"
foldl1' f (x : rest) = strictFoldlList f x rest
foldl1' _ [] = emptyListError "foldl1'"

nullList :: [a] -> Bool
nullList [] = True
nullList _ = False

lengthList :: [a] -> Int
lengthList items = count 0 items
  where
    count !seen [] = seen
    count !seen (_ : rest) = count (primIntAdd seen 1) rest

sumList, productList :: Num a => [a] -> a
sumList items = strictFoldlList (+) 0 items
productList items = strictFoldlList (*) 1 items

maximumList, minimumList :: Ord a => [a] -> a
maximumList [] = emptyListError "maximum"
maximumList items = foldl1' max items
minimumList [] = emptyListError "minimum"
minimumList items = foldl1' min items

-- | Of equal elements, the greatest is the last and the least is the first.
maximumByList, minimumByList :: (a -> a -> Ordering) -> [a] -> a
maximumByList order = foldl1List (\best x -> case order best x of { GT -> best; _ -> x })
minimumByList order = foldl1List (\best x -> case order best x of { GT -> x; _ -> best })

anyList, allList :: (a -> Bool) -> [a] -> Bool
anyList _ [] = False
anyList holds (x : rest) = if holds x then True else anyList holds rest
allList _ [] = True
allList holds (x : rest) = if holds x then allList holds rest else False

elemList :: Eq a => a -> [a] -> Bool
elemList _ [] = False
elemList wanted (x : rest) = if wanted == x then True else elemList wanted rest

findList :: (a -> Bool) -> [a] -> Maybe a
findList _ [] = Nothing
findList holds (x : rest) = if holds x then Just x else findList holds rest

concatList :: [[a]] -> [a]
concatList [] = []
concatList (front : rest) = front ++ concatList rest

concatMapList :: (a -> [b]) -> [a] -> [b]
concatMapList _ [] = []
concatMapList f (x : rest) = f x ++ concatMapList f rest

-- * Scans

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f sofar items = sofar : later items
  where
    later [] = []
    later (x : rest) = scanl f (f sofar x) rest

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : rest) = let later = scanr f end rest in f x (head later) : later

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : rest) = scanl f x rest
scanr1 f (x : rest@(_ : _)) = let later = scanr1 f rest in f x (head later) : later
scanr1 _ short = short

-- * Repetition

iterate :: (a -> a) -> a -> [a]
iterate next x = x : iterate next (next x)

repeat :: a -> [a]
repeat x = let loop = x : loop in loop

replicate :: Int -> a -> [a]
replicate count x = if primIntGt count 0 then x : replicate (primIntSub count 1) x else []

cycle :: [a] -> [a]
cycle [] = emptyListError "cycle"
cycle items = let loop = items ++ loop in loop

-- * Zips

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (,,)

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let columns = unzip rest in (x : fst columns, y : snd columns)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)
