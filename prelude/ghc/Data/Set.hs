-- | Finite sets, as maps whose values say nothing.
module Data.Set (module Data.Set, Set) where

import Data.Bifunctor (bimap)
import qualified Data.Foldable as Foldable
import Data.List (group)
import qualified Data.Map.Lazy as Map
import Data.Maybe (fromMaybe, isJust)
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)
import Thih.Balanced

infixl 9 \\

-- * Building

empty :: Set a
empty = Set Bare

singleton :: a -> Set a
singleton x = Set (Map.singleton x ())

fromList :: Ord a => [a] -> Set a
fromList = Foldable.foldl' (flip insert) empty

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList = fromDistinctAscList . fmap head . group
fromDescList = fromDistinctDescList . fmap head . group

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList = Set . risingTree . fmap (,())
fromDistinctDescList = fromDistinctAscList . reverse

insert, delete :: Ord a => a -> Set a -> Set a
insert x (Set tree) = Set (Map.insert x () tree)
delete x (Set tree) = Set (Map.delete x tree)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x (Set tree) = Set <$> Map.alterF (fmap (\keep -> if keep then Just () else Nothing) . f . isJust) x tree

-- * Asking

null :: Set a -> Bool
null = Map.null . setTree

size :: Set a -> Int
size = treeSize . setTree

member, notMember :: Ord a => a -> Set a -> Bool
member x (Set tree) = Map.member x tree
notMember x (Set tree) = Map.notMember x tree

lookupLT, lookupLE, lookupGT, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x = fmap fst . Map.lookupLT x . setTree
lookupLE x = fmap fst . Map.lookupLE x . setTree
lookupGT x = fmap fst . Map.lookupGT x . setTree
lookupGE x = fmap fst . Map.lookupGE x . setTree

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set part) (Set whole) = Map.isSubmapOf part whole
isProperSubsetOf (Set part) (Set whole) = Map.isProperSubmapOf part whole
disjoint (Set one) (Set other) = Map.disjoint one other

valid :: Ord a => Set a -> Bool
valid = Map.valid . setTree

-- * Combining

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union = (<>)
difference (Set one) (Set other) = Set (Map.difference one other)
(\\) = difference
intersection (Set one) (Set other) = Set (Map.intersection one other)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions = Foldable.foldl' union empty

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct one other = fromDistinctAscList [(x, y) | x <- toList one, y <- toList other]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion one other = Set (joinTrees (setTree (mapMonotonic Left one)) (setTree (mapMonotonic Right other)))

powerSet :: Set a -> Set (Set a)
powerSet = fromDistinctAscList . fmap fromDistinctAscList . ([] :) . foldr nonEmptySubsets []
  where
    -- In the order of a dictionary, given those of the greater elements.
    nonEmptySubsets x later = fmap (x :) ([] : later) ++ later

-- * Mapping and folding

map :: Ord b => (a -> b) -> Set a -> Set b
map f = fromList . fmap f . toList

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f = Set . Map.mapKeysMonotonic f . setTree

fold, foldr, foldr' :: (a -> b -> b) -> b -> Set a -> b
fold = foldr
foldr = Foldable.foldr
foldr' = Foldable.foldr'

foldl, foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl = Foldable.foldl
foldl' = Foldable.foldl'

elems, toList, toAscList, toDescList :: Set a -> [a]
elems = toList
toList = Map.keys . setTree
toAscList = toList
toDescList = foldl (flip (:)) []

-- * Filtering and splitting

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
filter keep = Set . Map.filterWithKey (\x _ -> keep x) . setTree
takeWhileAntitone holds = fst . spanAntitone holds
dropWhileAntitone holds = snd . spanAntitone holds

partition, spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
partition keep = bimap Set Set . Map.partitionWithKey (\x _ -> keep x) . setTree
spanAntitone holds = bimap Set Set . Map.spanAntitone holds . setTree

split :: Ord a => a -> Set a -> (Set a, Set a)
split x = bimap Set Set . Map.split x . setTree

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set tree) = case splitTree x tree of (below, found, above) -> (Set below, isJust found, Set above)

splitRoot :: Set a -> [Set a]
splitRoot = fmap Set . Map.splitRoot . setTree

-- * By position, from 0

take, drop, deleteAt :: Int -> Set a -> Set a
take count = fst . splitAt count
drop count = snd . splitAt count
deleteAt position = Set . alterAt "Set.deleteAt" (\_ _ -> Nothing) position . setTree

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count = bimap Set Set . Map.splitAt count . setTree

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x = Map.lookupIndex x . setTree

findIndex :: Ord a => a -> Set a -> Int
findIndex x = fromMaybe (error "Set.findIndex: element is not in the set") . lookupIndex x

elemAt :: Int -> Set a -> a
elemAt position = fst . entryAt "Set.elemAt" position . setTree

-- * The least and the greatest element

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin = fmap fst . leastEntry . setTree
lookupMax = fmap fst . greatestEntry . setTree

findMin, findMax :: Set a -> a
findMin = leastMember
findMax = greatestMember

deleteMin, deleteMax :: Set a -> Set a
deleteMin = Set . Map.deleteMin . setTree
deleteMax = Set . Map.deleteMax . setTree

minView, maxView :: Set a -> Maybe (a, Set a)
minView set = fmap (,deleteMin set) (lookupMin set)
maxView set = fmap (,deleteMax set) (lookupMax set)

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin = fromMaybe (noExtreme "Set.deleteFindMin" "minimal" "set", empty) . minView
deleteFindMax = fromMaybe (noExtreme "Set.deleteFindMax" "maximal" "set", empty) . maxView

-- * Pictures

showTree :: Show a => Set a -> String
showTree = showTreeWith True False

showTreeWith :: Show a => Bool -> Bool -> Set a -> String
showTreeWith hangs isWide = drawBalanced (\x () -> show x) hangs isWide . setTree
