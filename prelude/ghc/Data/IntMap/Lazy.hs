{-# LANGUAGE DataKinds #-}
-- | Finite maps from Int that do not evaluate their values. Each function is that of "Data.Map.Lazy".
module Data.IntMap.Lazy (module Data.IntMap.Lazy, IntMap, Key) where

import Data.Bifunctor (bimap)
import qualified Data.Foldable as Foldable
import qualified Data.Map.Lazy as Map
import Data.Maybe (fromMaybe)
import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Thih.Balanced (Whoops)
import Thih.IntKeys

infixl 9 !, !?, \\

-- * Building

empty :: IntMap a
empty = IntMap Map.empty

singleton :: Key -> a -> IntMap a
singleton key x = IntMap (Map.singleton key x)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f (IntSet set) = IntMap (Map.fromSet f set)

fromList :: [(Key, a)] -> IntMap a
fromList items = IntMap (Map.fromList items)

fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f items = IntMap (Map.fromListWith f items)

fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f items = IntMap (Map.fromListWithKey f items)

fromAscList :: [(Key, a)] -> IntMap a
fromAscList items = IntMap (Map.fromAscList items)

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f items = IntMap (Map.fromAscListWith f items)

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey f items = IntMap (Map.fromAscListWithKey f items)

fromDistinctAscList :: [(Key, a)] -> IntMap a
fromDistinctAscList items = IntMap (Map.fromDistinctAscList items)

-- * Asking

null :: IntMap a -> Bool
null (IntMap tree) = Map.null tree

size :: IntMap a -> Int
size (IntMap tree) = Map.size tree

lookup :: Key -> IntMap a -> Maybe a
lookup key (IntMap tree) = Map.lookup key tree

(!?) :: IntMap a -> Key -> Maybe a
tree !? key = lookup key tree

(!) :: IntMap a -> Key -> a
tree ! key = findWithDefault (error ("IntMap.!: key " ++ show key ++ " is not an element of the map")) key tree

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault x key (IntMap tree) = Map.findWithDefault x key tree

member, notMember :: Key -> IntMap a -> Bool
member key (IntMap tree) = Map.member key tree
notMember key (IntMap tree) = Map.notMember key tree

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key (IntMap tree) = Map.lookupLT key tree
lookupLE key (IntMap tree) = Map.lookupLE key tree
lookupGT key (IntMap tree) = Map.lookupGT key tree
lookupGE key (IntMap tree) = Map.lookupGE key tree

-- * Changing one entry

insert :: Key -> a -> IntMap a -> IntMap a
insert key x (IntMap tree) = IntMap (Map.insert key x tree)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key x (IntMap tree) = IntMap (Map.insertWith f key x tree)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key x (IntMap tree) = IntMap (Map.insertWithKey f key x tree)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x (IntMap tree) = IntMap <$> Map.insertLookupWithKey f key x tree

delete :: Key -> IntMap a -> IntMap a
delete key (IntMap tree) = IntMap (Map.delete key tree)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key (IntMap tree) = IntMap (Map.adjust f key tree)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key (IntMap tree) = IntMap (Map.adjustWithKey f key tree)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key (IntMap tree) = IntMap (Map.update f key tree)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key (IntMap tree) = IntMap (Map.updateWithKey f key tree)

updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key tree = (lookup key tree,) $! updateWithKey f key tree

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key (IntMap tree) = IntMap (Map.alter f key tree)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key (IntMap tree) = IntMap <$> Map.alterF f key tree

-- * Combining

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap one) (IntMap other) = IntMap (Map.union one other)

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap one) (IntMap other) = IntMap (Map.unionWith f one other)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap one) (IntMap other) = IntMap (Map.unionWithKey f one other)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions = Foldable.foldl' union empty

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty

difference, (\\), intersection :: IntMap a -> IntMap b -> IntMap a
difference (IntMap one) (IntMap other) = IntMap (Map.difference one other)
(\\) = difference
intersection (IntMap one) (IntMap other) = IntMap (Map.intersection one other)

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f (IntMap one) (IntMap other) = IntMap (Map.differenceWith f one other)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f (IntMap one) (IntMap other) = IntMap (Map.differenceWithKey f one other)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap one) (IntMap other) = IntMap (Map.intersectionWith f one other)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap one) (IntMap other) = IntMap (Map.intersectionWithKey f one other)

mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey f onlyOne onlyOther (IntMap one) (IntMap other) =
  IntMap (Map.mergeWithKey f (intTree . onlyOne . IntMap) (intTree . onlyOther . IntMap) one other)

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap tree) (IntSet set) = IntMap (Map.restrictKeys tree set)
withoutKeys (IntMap tree) (IntSet set) = IntMap (Map.withoutKeys tree set)

compose :: IntMap c -> IntMap Int -> IntMap c
compose (IntMap outer) (IntMap inner) = IntMap (Map.compose outer inner)

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap one) (IntMap other) = Map.disjoint one other

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf (IntMap one) (IntMap other) = Map.isSubmapOf one other
isProperSubmapOf (IntMap one) (IntMap other) = Map.isProperSubmapOf one other

isSubmapOfBy, isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f (IntMap one) (IntMap other) = Map.isSubmapOfBy f one other
isProperSubmapOfBy f (IntMap one) (IntMap other) = Map.isProperSubmapOfBy f one other

-- * Mapping

map :: (a -> b) -> IntMap a -> IntMap b
map f (IntMap tree) = IntMap (Map.map f tree)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap tree) = IntMap (Map.mapWithKey f tree)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f (IntMap tree) = IntMap <$> Map.traverseWithKey f tree

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap tree) = IntMap <$> Map.traverseMaybeWithKey f tree

mapAccum :: (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum f start (IntMap tree) = IntMap <$> Map.mapAccum f start tree

mapAccumWithKey, mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey f start (IntMap tree) = IntMap <$> Map.mapAccumWithKey f start tree
mapAccumRWithKey f start (IntMap tree) = IntMap <$> Map.mapAccumRWithKey f start tree

mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap tree) = IntMap (Map.mapKeys f tree)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f g (IntMap tree) = IntMap (Map.mapKeysWith f g tree)

mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic f (IntMap tree) = IntMap (Map.mapKeysMonotonic f tree)

-- * Folding

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f start (IntMap tree) = Map.foldr f start tree
foldr' f start (IntMap tree) = Map.foldr' f start tree

foldl, foldl' :: (a -> b -> a) -> a -> IntMap b -> a
foldl f start (IntMap tree) = Map.foldl f start tree
foldl' f start (IntMap tree) = Map.foldl' f start tree

foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f start (IntMap tree) = Map.foldrWithKey f start tree
foldrWithKey' f start (IntMap tree) = Map.foldrWithKey' f start tree

foldlWithKey, foldlWithKey' :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey f start (IntMap tree) = Map.foldlWithKey f start tree
foldlWithKey' f start (IntMap tree) = Map.foldlWithKey' f start tree

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap tree) = Map.foldMapWithKey f tree

elems :: IntMap a -> [a]
elems (IntMap tree) = Map.elems tree

keys :: IntMap a -> [Key]
keys (IntMap tree) = Map.keys tree

keysSet :: IntMap a -> IntSet
keysSet (IntMap tree) = IntSet (Map.keysSet tree)

assocs, toList, toAscList, toDescList :: IntMap a -> [(Key, a)]
assocs (IntMap tree) = Map.assocs tree
toList (IntMap tree) = Map.toList tree
toAscList (IntMap tree) = Map.toAscList tree
toDescList (IntMap tree) = Map.toDescList tree

-- * Filtering

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter f (IntMap tree) = IntMap (Map.filter f tree)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey f (IntMap tree) = IntMap (Map.filterWithKey f tree)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition f (IntMap tree) = bimap IntMap IntMap (Map.partition f tree)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey f (IntMap tree) = bimap IntMap IntMap (Map.partitionWithKey f tree)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap tree) = IntMap (Map.mapMaybe f tree)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap tree) = IntMap (Map.mapMaybeWithKey f tree)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap tree) = bimap IntMap IntMap (Map.mapEither f tree)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap tree) = bimap IntMap IntMap (Map.mapEitherWithKey f tree)

-- * Splitting

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key (IntMap tree) = bimap IntMap IntMap (Map.split key tree)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key (IntMap tree) = case Map.splitLookup key tree of (low, found, high) -> (IntMap low, found, IntMap high)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (IntMap tree) = IntMap <$> Map.splitRoot tree

-- * The least and the greatest key

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap tree) = Map.lookupMin tree
lookupMax (IntMap tree) = Map.lookupMax tree

findMin, findMax :: IntMap a -> (Key, a)
findMin = fromMaybe (error "findMin: empty map has no minimal element") . lookupMin
findMax = fromMaybe (error "findMax: empty map has no maximal element") . lookupMax

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin (IntMap tree) = IntMap (Map.deleteMin tree)
deleteMax (IntMap tree) = IntMap (Map.deleteMax tree)

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin = fromMaybe (error "deleteFindMin: empty map has no minimal element") . minViewWithKey
deleteFindMax = fromMaybe (error "deleteFindMax: empty map has no maximal element") . maxViewWithKey

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f (IntMap tree) = IntMap (Map.updateMin f tree)
updateMax f (IntMap tree) = IntMap (Map.updateMax f tree)

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (IntMap tree) = IntMap (Map.updateMinWithKey f tree)
updateMaxWithKey f (IntMap tree) = IntMap (Map.updateMaxWithKey f tree)

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap tree) = fmap IntMap <$> Map.minView tree
maxView (IntMap tree) = fmap IntMap <$> Map.maxView tree

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap tree) = fmap IntMap <$> Map.minViewWithKey tree
maxViewWithKey (IntMap tree) = fmap IntMap <$> Map.maxViewWithKey tree

-- * Functions that containers has withdrawn

showTree :: Whoops "import it from Data.IntMap.Internal.Debug" => IntMap a -> String
showTree = undefined

showTreeWith :: Whoops "import it from Data.IntMap.Internal.Debug" => Bool -> Bool -> IntMap a -> String
showTreeWith = undefined
