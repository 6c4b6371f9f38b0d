-- | Finite maps from Int that evaluate the values they store. Each function is that of "Data.Map.Strict".
module Data.IntMap.Strict (module Data.IntMap.Strict, module Data.IntMap.Lazy) where

import Data.Bifunctor (bimap)
import qualified Data.Foldable as Foldable
import Data.IntMap.Lazy hiding
  ( adjust, adjustWithKey, alter, alterF, differenceWith, differenceWithKey, findWithDefault, fromAscList
 , fromAscListWith, fromAscListWithKey, fromDistinctAscList, fromList, fromListWith, fromListWithKey
 , fromSet, insert, insertLookupWithKey, insertWith, insertWithKey, intersectionWith, intersectionWithKey
 , map, mapAccum, mapAccumRWithKey, mapAccumWithKey, mapEither, mapEitherWithKey, mapKeysWith, mapMaybe
 , mapMaybeWithKey, mapWithKey, mergeWithKey, singleton, traverseMaybeWithKey, traverseWithKey, unionWith
 , unionWithKey, unionsWith, update, updateLookupWithKey, updateMax, updateMaxWithKey, updateMin
 , updateMinWithKey, updateWithKey
  )
import qualified Data.Map.Strict as Map
import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Thih.IntKeys

-- * Building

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

-- * One entry

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault x key (IntMap tree) = Map.findWithDefault x key tree

insert :: Key -> a -> IntMap a -> IntMap a
insert key x (IntMap tree) = IntMap (Map.insert key x tree)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key x (IntMap tree) = IntMap (Map.insertWith f key x tree)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key x (IntMap tree) = IntMap (Map.insertWithKey f key x tree)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x (IntMap tree) = IntMap <$> Map.insertLookupWithKey f key x tree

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

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f (IntMap tree) = IntMap (Map.updateMin f tree)
updateMax f (IntMap tree) = IntMap (Map.updateMax f tree)

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (IntMap tree) = IntMap (Map.updateMinWithKey f tree)
updateMaxWithKey f (IntMap tree) = IntMap (Map.updateMaxWithKey f tree)

-- * Combining

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap one) (IntMap other) = IntMap (Map.unionWith f one other)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap one) (IntMap other) = IntMap (Map.unionWithKey f one other)

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty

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

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f g (IntMap tree) = IntMap (Map.mapKeysWith f g tree)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap tree) = IntMap (Map.mapMaybe f tree)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap tree) = IntMap (Map.mapMaybeWithKey f tree)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap tree) = bimap IntMap IntMap (Map.mapEither f tree)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap tree) = bimap IntMap IntMap (Map.mapEitherWithKey f tree)
