{-# LANGUAGE DataKinds #-}
-- | Finite maps that evaluate their keys, but not their values.
module Data.Map.Lazy (module Data.Map.Lazy, Map) where

import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe, isJust, isNothing)
import qualified Data.Traversable as Traversable
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Thih.Balanced

infixl 9 !, !?, \\

-- * Building

empty :: Map k a
empty = Bare

singleton :: k -> a -> Map k a
singleton key x = Fork 1 key x Bare Bare

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f = mapTree (\key _ -> f key) . setTree

fromList :: Ord k => [(k, a)] -> Map k a
fromList = listTree

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Foldable.foldl' (\tree (key, x) -> insertWithKey f key x tree) Bare

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (const f)
fromDescListWith f = fromDescListWithKey (const f)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . combineRuns (\key new old -> Just (f key new old))
fromDescListWithKey f = fromDistinctDescList . combineRuns (\key new old -> Just (f key new old))

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = risingTree
fromDistinctDescList = risingTree . reverse

-- * Asking

null :: Map k a -> Bool
null tree = treeSize tree == 0

size :: Map k a -> Int
size = treeSize

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Bare = Nothing
lookup key (Fork _ here x low high) = case compare key here of
  LT -> lookup key low
  GT -> lookup key high
  EQ -> Just x

(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

(!) :: Ord k => Map k a -> k -> a
tree ! key = findWithDefault (error "Map.!: given key is not an element in the map") key tree

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault absent key tree = fromMaybe absent (lookup key tree)

member, notMember :: Ord k => k -> Map k a -> Bool
member key tree = isJust (lookup key tree)
notMember key tree = isNothing (lookup key tree)

lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLT key = fst . boundary (< key)
lookupLE key = fst . boundary (<= key)
lookupGT key = snd . boundary (<= key)
lookupGE key = snd . boundary (< key)

-- * Changing one entry

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key x = storeEntry (const (Just x)) key

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f key new = storeEntry (\present -> case present of { Nothing -> Just new; Just old -> Just (f new old) }) key

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key x tree = let !changed = insertWithKey f key x tree in (lookup key tree, changed)

delete :: Ord k => k -> Map k a -> Map k a
delete = storeEntry (const Nothing)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (const f)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f = updateWithKey (\key x -> Just (f key x))

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = updateWithKey (const f)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f = alterEntry (\key present -> present >>= f key)

-- | Gives the new value, or the old one if that was deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key tree = (maybe (lookup key tree) Just (lookup key changed), changed)
  where
    !changed = updateWithKey f key tree

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f = alterEntry (const f)

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key tree = fmap (\new -> alter (const new) key tree) (f (lookup key tree))

-- * Combining

union :: Ord k => Map k a -> Map k a -> Map k a
union = (<>)

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (const f)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f = mergeTrees (\key x y -> Just (f key x y)) id id

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions = Foldable.foldl' union Bare

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) Bare

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference = differenceWith (\_ _ -> Nothing)
(\\) = difference
intersection = intersectionWith const

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = mergeTrees f id (const Bare)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f = mergeTrees (\key x y -> Just (f key x y)) (const Bare) (const Bare)

mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey = mergeTrees

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys tree = intersection tree . setTree
withoutKeys tree = difference tree . setTree

compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer inner = if null outer then Bare else mapMaybe (outer !?) inner

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint one other = null (intersection one other)

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy agree part whole =
  size part <= size whole && all (\(key, x) -> any (agree x) (lookup key whole)) (toList part)
isProperSubmapOfBy agree part whole = size part < size whole && isSubmapOfBy agree part whole

-- * Mapping

map :: (a -> b) -> Map k a -> Map k b
map = fmap

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey = mapTree

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey = traverseTree

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = fmap (mapMaybe id) . traverseTree f

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum f = mapAccumWithKey (\state _ -> f state)

mapAccumWithKey, mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f start = Traversable.mapAccumL (\state (key, x) -> f state key x) start . mapTree (,)
mapAccumRWithKey f start = Traversable.mapAccumR (\state (key, x) -> f state key x) start . mapTree (,)

mapKeys :: Ord k2 => (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeys f = fromList . toList . mapKeysMonotonic f

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith combine f = fromListWith combine . toList . mapKeysMonotonic f

mapKeysMonotonic :: (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysMonotonic _ Bare = Bare
mapKeysMonotonic f (Fork count key x low high) =
  Fork count (f key) x (mapKeysMonotonic f low) (mapKeysMonotonic f high)

-- * Folding

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr = Foldable.foldr
foldr' = Foldable.foldr'

foldl, foldl' :: (a -> b -> a) -> a -> Map k b -> a
foldl = Foldable.foldl
foldl' = Foldable.foldl'

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey = foldrTree
foldrWithKey' f end = Foldable.foldl' (\sofar (key, x) -> f key x sofar) end . toDescList

foldlWithKey, foldlWithKey' :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey = foldlTree
foldlWithKey' = strictFoldlTree

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = foldrTree (\key x later -> f key x <> later) mempty

elems :: Map k a -> [a]
elems = Foldable.toList

keys :: Map k a -> [k]
keys = foldrTree (\key _ later -> key : later) []

keysSet :: Map k a -> Set k
keysSet tree = Set (() <$ tree)

assocs, toList, toAscList, toDescList :: Map k a -> [(k, a)]
assocs = treeEntries
toList = treeEntries
toAscList = treeEntries
toDescList = foldlTree (\earlier key x -> (key, x) : earlier) []

-- * Filtering

filter :: (a -> Bool) -> Map k a -> Map k a
filter keep = filterWithKey (const keep)

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey keep = mapMaybeWithKey (\key x -> if keep key x then Just x else Nothing)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition keep = partitionWithKey (const keep)

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey keep = mapEitherWithKey (\key x -> if keep key x then Left x else Right x)

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (const f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey _ Bare = Bare
mapMaybeWithKey f (Fork _ key x low high) = joinMaybe key (f key x) (mapMaybeWithKey f low) (mapMaybeWithKey f high)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f tree = (lefts, rights)
  where
    sorted = mapTree f tree
    !lefts = mapMaybe (either Just (const Nothing)) sorted
    !rights = mapMaybe (either (const Nothing) Just) sorted

-- * Splitting

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key tree = case splitTree key tree of (below, _, above) -> (below, above)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup = splitTree

splitRoot :: Map k b -> [Map k b]
splitRoot Bare = []
splitRoot (Fork _ key x low high) = [low, singleton key x, high]

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone holds = fst . spanAntitone holds
dropWhileAntitone holds = snd . spanAntitone holds

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone holds tree = splitAt (count tree) tree
  where
    count Bare = 0
    count (Fork _ key _ low high) = if holds key then size low + 1 + count high else count low

-- * By position, from 0

take, drop :: Int -> Map k a -> Map k a
take count = fst . splitAt count
drop count = snd . splitAt count

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt _ Bare = (Bare, Bare)
splitAt count (Fork _ key x low high)
  | count <= size low = case splitAt count low of (front, back) -> (front, joinAround key x back high)
  | otherwise = case splitAt (count - size low - 1) high of (front, back) -> (joinAround key x low front, back)

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex key tree = case splitTree key tree of (below, found, _) -> size below <$ found

findIndex :: Ord k => k -> Map k a -> Int
findIndex key = fromMaybe (error "Map.findIndex: element is not in the map") . lookupIndex key

elemAt :: Int -> Map k a -> (k, a)
elemAt = entryAt "Map.elemAt"

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt = alterAt "Map.updateAt"

deleteAt :: Int -> Map k a -> Map k a
deleteAt = alterAt "Map.deleteAt" (\_ _ -> Nothing)

-- * The least and the greatest key

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin = leastEntry
lookupMax = greatestEntry

findMin, findMax :: Map k a -> (k, a)
findMin = fromMaybe (error "Map.findMin: empty map has no minimal element") . leastEntry
findMax = fromMaybe (error "Map.findMax: empty map has no maximal element") . greatestEntry

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin = updateMin (const Nothing)
deleteMax = updateMax (const Nothing)

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin = fromMaybe (noExtreme "Map.deleteFindMin" "minimal" "map", Bare) . minViewWithKey
deleteFindMax = fromMaybe (noExtreme "Map.deleteFindMax" "maximal" "map", Bare) . maxViewWithKey

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = alterLeast (const f)
updateMax f = alterGreatest (const f)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey = alterLeast
updateMaxWithKey = alterGreatest

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView tree = fmap (\(_, x) -> (x, deleteMin tree)) (leastEntry tree)
maxView tree = fmap (\(_, x) -> (x, deleteMax tree)) (greatestEntry tree)

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey tree = fmap (,deleteMin tree) (leastEntry tree)
maxViewWithKey tree = fmap (,deleteMax tree) (greatestEntry tree)

-- | Whether the keys rise, the sizes are right and the tree is in balance.
valid :: Ord k => Map k a -> Bool
valid tree = and (zipWith (<) (keys tree) (tail (keys tree))) && sound tree
  where
    sound Bare = True
    sound (Fork count _ _ low high) =
      count == size low + size high + 1 && not (outweighs low high || outweighs high low) && sound low && sound high

-- * Functions that containers has withdrawn

showTree :: Whoops "import it from Data.Map.Internal.Debug" => Map k a -> String
showTree = undefined

showTreeWith :: Whoops "import it from Data.Map.Internal.Debug" => (k -> a -> String) -> Bool -> Bool -> Map k a -> String
showTreeWith = undefined
