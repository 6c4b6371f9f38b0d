-- | Finite sets of Int. Each function is that of "Data.Set".
module Data.IntSet (module Data.IntSet, IntSet, Key) where

import Data.Bifunctor (bimap)
import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe)
import qualified Data.Set as Set
import Prelude hiding (filter, foldl, foldr, map, null)
import Thih.IntKeys
import Thih.Primitive (primAbsent)

infixl 9 \\

-- * Building

empty :: IntSet
empty = IntSet Set.empty

singleton :: Key -> IntSet
singleton key = IntSet (Set.singleton key)

fromList :: [Key] -> IntSet
fromList items = IntSet (Set.fromList items)

fromAscList :: [Key] -> IntSet
fromAscList items = IntSet (Set.fromAscList items)

fromDistinctAscList :: [Key] -> IntSet
fromDistinctAscList items = IntSet (Set.fromDistinctAscList items)

insert, delete :: Key -> IntSet -> IntSet
insert key (IntSet set) = IntSet (Set.insert key set)
delete key (IntSet set) = IntSet (Set.delete key set)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key (IntSet set) = IntSet <$> Set.alterF f key set

-- * Asking

null :: IntSet -> Bool
null (IntSet set) = Set.null set

size :: IntSet -> Int
size (IntSet set) = Set.size set

member, notMember :: Key -> IntSet -> Bool
member key (IntSet set) = Set.member key set
notMember key (IntSet set) = Set.notMember key set

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet set) = Set.lookupLT key set
lookupLE key (IntSet set) = Set.lookupLE key set
lookupGT key (IntSet set) = Set.lookupGT key set
lookupGE key (IntSet set) = Set.lookupGE key set

isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet one) (IntSet other) = Set.isSubsetOf one other
isProperSubsetOf (IntSet one) (IntSet other) = Set.isProperSubsetOf one other
disjoint (IntSet one) (IntSet other) = Set.disjoint one other

-- * Combining

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet one) (IntSet other) = IntSet (Set.union one other)
difference (IntSet one) (IntSet other) = IntSet (Set.difference one other)
(\\) = difference
intersection (IntSet one) (IntSet other) = IntSet (Set.intersection one other)

unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty

-- * Mapping and folding

map :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet set) = IntSet (Set.map f set)

mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
mapMonotonic f (IntSet set) = IntSet (Set.mapMonotonic f set)

fold, foldr, foldr' :: (Key -> b -> b) -> b -> IntSet -> b
fold f start (IntSet set) = Set.fold f start set
foldr f start (IntSet set) = Set.foldr f start set
foldr' f start (IntSet set) = Set.foldr' f start set

foldl, foldl' :: (a -> Key -> a) -> a -> IntSet -> a
foldl f start (IntSet set) = Set.foldl f start set
foldl' f start (IntSet set) = Set.foldl' f start set

elems, toList, toAscList, toDescList :: IntSet -> [Key]
elems (IntSet set) = Set.elems set
toList (IntSet set) = Set.toList set
toAscList (IntSet set) = Set.toAscList set
toDescList (IntSet set) = Set.toDescList set

-- * Filtering and splitting

filter :: (Key -> Bool) -> IntSet -> IntSet
filter f (IntSet set) = IntSet (Set.filter f set)

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition f (IntSet set) = bimap IntSet IntSet (Set.partition f set)

split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet set) = bimap IntSet IntSet (Set.split key set)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key (IntSet set) = case Set.splitMember key set of (low, found, high) -> (IntSet low, found, IntSet high)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet set) = IntSet <$> Set.splitRoot set

-- * The least and the greatest element

findMin, findMax :: IntSet -> Key
findMin = fromMaybe (error "findMin: empty set has no minimal element") . fmap fst . minView
findMax = fromMaybe (error "findMax: empty set has no maximal element") . fmap fst . maxView

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet set) = IntSet (Set.deleteMin set)
deleteMax (IntSet set) = IntSet (Set.deleteMax set)

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet set) = fmap IntSet <$> Set.minView set
maxView (IntSet set) = fmap IntSet <$> Set.maxView set

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin = fromMaybe (error "deleteFindMin: empty set has no minimal element") . minView
deleteFindMax = fromMaybe (error "deleteFindMax: empty set has no maximal element") . maxView

-- * Pictures, which would show GHC's radix tree

showTree :: IntSet -> String
showTree _ = primAbsent "`showTree` of `Data.IntSet`"

showTreeWith :: Bool -> Bool -> IntSet -> String
showTreeWith _ _ _ = primAbsent "`showTreeWith` of `Data.IntSet`"
