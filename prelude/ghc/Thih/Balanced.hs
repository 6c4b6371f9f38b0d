{-# LANGUAGE PolyKinds, RoleAnnotations #-}

-- | The weight-balanced search trees behind maps and sets.
--
-- Note [Balance]
-- The weight of a tree is its size plus one. No subtree weighs more than three times its sibling.
-- After one entry has come or gone, a single rotation restores that if the inner grandchild weighs less
-- than twice the outer one, and a double rotation otherwise. Hirai and Yamamoto, "Balancing
-- weight-balanced trees" (2011), prove that (3, 2) is the only pair of whole numbers that works.
module Thih.Balanced where

import Data.Functor.Classes
import Data.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Prelude
import Thih.Foldable
import Thih.Monad (liftA2)
import Thih.Wrapper

-- | A fork holds its size, one entry, the entries with lesser keys and those with greater keys.
data Map k a = Bare | Fork !Int !k a !(Map k a) !(Map k a)

newtype Set a = Set {setTree :: Map a ()}

-- The shape of a tree depends on how its keys are ordered, so no coercion may change their type.
type role Map nominal representational

treeSize :: Map k a -> Int
treeSize Bare = 0
treeSize (Fork count _ _ _ _) = count

-- * Building

-- | A fork of two trees that are in balance.
fork :: k -> a -> Map k a -> Map k a -> Map k a
fork key x low high = Fork (treeSize low + treeSize high + 1) key x low high

outweighs :: Map k a -> Map k a -> Bool
outweighs one other = treeSize one > 3 * treeSize other + 2

-- | A fork of two trees that one rotation brings into balance. See Note [Balance].
rebalance :: k -> a -> Map k a -> Map k a -> Map k a
rebalance key x low high
  | below <= 3 * above + 2, above <= 3 * below + 2 = Fork (below + above + 1) key x low high
  | otherwise = rotateTree key x low high
  where
    !below = treeSize low
    !above = treeSize high

rotateTree :: k -> a -> Map k a -> Map k a -> Map k a
rotateTree key x low high
  | high `outweighs` low, Fork _ top y inner outer <- high = case inner of
      Fork count middle z before after
        | count > 2 * treeSize outer -> fork middle z (fork key x low before) (fork top y after outer)
      _ -> fork top y (fork key x low inner) outer
  | low `outweighs` high, Fork _ top y outer inner <- low = case inner of
      Fork count middle z before after
        | count > 2 * treeSize outer -> fork middle z (fork top y outer before) (fork key x after high)
      _ -> fork top y outer (fork key x inner high)
  | otherwise = fork key x low high

-- | Joins two trees of any sizes and an entry that lies between them.
joinAround :: k -> a -> Map k a -> Map k a -> Map k a
joinAround key x low high
  | high `outweighs` low, Fork _ top y inner outer <- high = rebalance top y (joinAround key x low inner) outer
  | low `outweighs` high, Fork _ top y outer inner <- low = rebalance top y outer (joinAround key x inner high)
  | otherwise = fork key x low high

-- | Joins two trees, the one with the lesser keys first.
joinTrees :: Map k a -> Map k a -> Map k a
joinTrees low high = case leastEntry high of
  Nothing -> low
  Just (key, x) -> joinAround key x low (alterLeast (\_ _ -> Nothing) high)

-- | Joins two trees, around an entry if there is a value for it.
joinMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
joinMaybe _ Nothing low high = joinTrees low high
joinMaybe key (Just x) low high = joinAround key x low high

-- | The tree of entries whose keys rise, in linear time.
risingTree :: [(k, a)] -> Map k a
risingTree entries = fst (build (length entries) entries)
  where
    build :: Int -> [(k, a)] -> (Map k a, [(k, a)])
    build count rest
      | count > 0
      , let half = count `quot` 2
      , (low, (key, x) : later) <- build half rest
      , (high, unused) <- build (count - half - 1) later
      , !tree <- Fork count key x low high = (tree, unused)
      | otherwise = (Bare, rest)

-- | Makes one entry of each run with equal keys. The function takes the key, the later value and the earlier,
-- and gives a Maybe, so that it can choose whether to evaluate the result.
combineRuns :: Eq k => (k -> a -> a -> Maybe a) -> [(k, a)] -> [(k, a)]
combineRuns combine ((key, old) : (next, new) : rest)
  | key == next = combineRuns combine (maybe rest (\both -> (next, both) : rest) (combine next new old))
  | otherwise = (key, old) : combineRuns combine ((next, new) : rest)
combineRuns _ short = short

-- * The two ends

leastEntry, greatestEntry :: Map k a -> Maybe (k, a)
leastEntry Bare = Nothing
leastEntry (Fork _ key x Bare _) = Just (key, x)
leastEntry (Fork _ _ _ low _) = leastEntry low
greatestEntry Bare = Nothing
greatestEntry (Fork _ key x _ Bare) = Just (key, x)
greatestEntry (Fork _ _ _ _ high) = greatestEntry high

alterLeast, alterGreatest :: (k -> a -> Maybe a) -> Map k a -> Map k a
alterLeast _ Bare = Bare
alterLeast f (Fork count key x Bare high) = maybe high (\y -> Fork count key y Bare high) (f key x)
alterLeast f (Fork _ key x low high) = rebalance key x (alterLeast f low) high
alterGreatest _ Bare = Bare
alterGreatest f (Fork count key x low Bare) = maybe low (\y -> Fork count key y low Bare) (f key x)
alterGreatest f (Fork _ key x low high) = rebalance key x low (alterGreatest f high)

noExtreme :: String -> String -> String -> a
noExtreme caller end container = error (caller ++ ": can not return the " ++ end ++ " element of an empty " ++ container)

-- * Searching

-- | Stores what the function makes of the key's present value. The given key replaces an equal one.
storeEntry :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
storeEntry f key tree = alterOrStore const (const f) key tree

-- | The same, but an equal key that is present stays, and the function is told the key.
alterEntry :: Ord k => (k -> Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alterEntry f key tree = alterOrStore (\_ present -> present) f key tree

-- | The first function chooses between the given key and an equal one. Where no size changes, nor does the balance.
alterOrStore :: Ord k => (k -> k -> k) -> (k -> Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alterOrStore choose f !key tree = go tree
  where
    go Bare = maybe Bare (\y -> Fork 1 key y Bare Bare) (f key Nothing)
    go (Fork count here x low high) = case compare key here of
      LT | !before <- treeSize low, !new <- go low ->
        if treeSize new == before then Fork count here x new high else rebalance here x new high
      GT | !before <- treeSize high, !new <- go high ->
        if treeSize new == before then Fork count here x low new else rebalance here x low new
      _ | !kept <- choose key here -> maybe (joinTrees low high) (\y -> Fork count kept y low high) (f kept (Just x))

-- | For a test that holds of the keys up to some point: the last entry that passes, and the first that fails.
boundary :: (k -> Bool) -> Map k a -> (Maybe (k, a), Maybe (k, a))
boundary holds = search Nothing Nothing
  where
    search passed failed Bare = (passed, failed)
    search passed failed (Fork _ key x low high)
      | holds key = search (Just (key, x)) failed high
      | otherwise = search passed (Just (key, x)) low

-- | The entry at a position. The name of the caller is for the error, here and below.
entryAt :: String -> Int -> Map k a -> (k, a)
entryAt caller _ Bare = error (caller ++ ": index out of range")
entryAt caller position (Fork _ key x low high) = case compare position (treeSize low) of
  LT -> entryAt caller position low
  GT -> entryAt caller (position - treeSize low - 1) high
  EQ -> (key, x)

alterAt :: String -> (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
alterAt caller _ _ Bare = error (caller ++ ": index out of range")
alterAt caller f position (Fork _ key x low high) = case compare position (treeSize low) of
  LT -> rebalance key x (alterAt caller f position low) high
  GT -> rebalance key x low (alterAt caller f (position - treeSize low - 1) high)
  EQ -> joinMaybe key (f key x) low high

-- | The entries below a key, its own value, and the entries above it.
splitTree :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitTree !key tree = case tree of
  Bare -> (Bare, Nothing, Bare)
  Fork _ here x low high -> case compare key here of
    LT | (below, found, above) <- splitTree key low, !rest <- joinAround here x above high -> (below, found, rest)
    GT | (below, found, above) <- splitTree key high, !rest <- joinAround here x low below -> (rest, found, above)
    _ -> (low, Just x, high)

-- | Merges by three functions: for a key in both trees, and for the parts that only one of them has.
mergeTrees ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeTrees both onlyFirst onlySecond = merge
  where
    merge Bare Bare = Bare
    merge Bare second = onlySecond second
    merge first Bare = onlyFirst first
    merge (Fork _ key x low high) second = case splitTree key second of
      (below, found, above) -> joinMaybe key (maybe alone (both key x) found) (merge low below) (merge high above)
      where
        alone = snd <$> leastEntry (onlyFirst (Fork 1 key x Bare Bare))

-- * Walking in the order of the keys

foldrTree :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrTree _ end Bare = end
foldrTree f end (Fork _ key x low high) = foldrTree f (f key x (foldrTree f end high)) low

foldlTree, strictFoldlTree :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlTree _ start Bare = start
foldlTree f start (Fork _ key x low high) = foldlTree f (f (foldlTree f start low) key x) high
strictFoldlTree _ !start Bare = start
strictFoldlTree f !start (Fork _ key x low high) =
  let !sofar = strictFoldlTree f start low in strictFoldlTree f (f sofar key x) high

mapTree :: (k -> a -> b) -> Map k a -> Map k b
mapTree _ Bare = Bare
mapTree f (Fork count key x low high) = Fork count key (f key x) (mapTree f low) (mapTree f high)

traverseTree :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseTree _ Bare = pure Bare
traverseTree f (Fork count key x low high) =
  liftA2 (flip (Fork count key)) (traverseTree f low) (f key x) <*> traverseTree f high

treeEntries :: Map k a -> [(k, a)]
treeEntries = foldrTree (\key x later -> (key, x) : later) []

-- | The container, once all its elements are evaluated.
evaluated :: Foldable t => t a -> t a
evaluated items = foldr seq items items

instance Functor (Map k) where
  fmap f = mapTree (const f)

instance Foldable (Map k) where
  foldr f = foldrTree (const f)
  foldl f = foldlTree (\sofar _ -> f sofar)
  foldl' f = strictFoldlTree (\sofar _ -> f sofar)
  length = treeSize
  maximum = maximum . someValues "maximum"
  minimum = minimum . someValues "minimum"

someValues :: String -> Map k a -> [a]
someValues method Bare = error ("Data.Foldable." ++ method ++ " (for Data.Map): empty map")
someValues _ tree = toList tree

instance Traversable (Map k) where
  traverse f = traverseTree (const f)

instance Foldable Set where
  foldr f end = foldrTree (\x _ -> f x) end . setTree
  foldl f start = foldlTree (\sofar x _ -> f sofar x) start . setTree
  foldl' f start = strictFoldlTree (\sofar x _ -> f sofar x) start . setTree
  length = treeSize . setTree
  minimum = leastMember
  maximum = greatestMember

leastMember, greatestMember :: Set a -> a
leastMember = maybe (error "Set.findMin: empty set has no minimal element") fst . leastEntry . setTree
greatestMember = maybe (error "Set.findMax: empty set has no maximal element") fst . greatestEntry . setTree

-- * The other instances
--
-- They stand here so that a program which has a set only from a map can still use them.

instance (Eq k, Eq a) => Eq (Map k a) where
  one == other = treeSize one == treeSize other && treeEntries one == treeEntries other

instance (Ord k, Ord a) => Ord (Map k a) where
  compare one other = compare (treeEntries one) (treeEntries other)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence = showsWrapped "fromList" precedence . treeEntries

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec = readsWrapped "fromList" listTree

instance Ord k => Semigroup (Map k a) where
  (<>) = mergeTrees (\_ x _ -> Just x) id id
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = Bare

listTree :: Ord k => [(k, a)] -> Map k a
listTree = foldl' (\tree (key, x) -> storeEntry (const (Just x)) key tree) Bare

deriving instance Eq a => Eq (Set a)
deriving instance Ord a => Ord (Set a)
deriving instance Ord a => Semigroup (Set a)
deriving instance Ord a => Monoid (Set a)

instance Show a => Show (Set a) where
  showsPrec precedence = showsWrapped "fromList" precedence . toList

instance (Read a, Ord a) => Read (Set a) where
  readsPrec = readsWrapped "fromList" (Set . listTree . map (,()))

instance Eq2 Map where
  liftEq2 keys values one other = liftEq (liftEq2 keys values) (treeEntries one) (treeEntries other)

instance Ord2 Map where
  liftCompare2 keys values one other = liftCompare (liftCompare2 keys values) (treeEntries one) (treeEntries other)

instance Show2 Map where
  liftShowsPrec2 key keys value values precedence =
    showsUnaryWith (const (liftShowList2 key keys value values)) "fromList" precedence . treeEntries

instance Eq k => Eq1 (Map k) where
  liftEq = liftEq2 (==)

instance Ord k => Ord1 (Map k) where
  liftCompare = liftCompare2 compare

instance Show k => Show1 (Map k) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadsPrec one many = readsData (readsUnaryWith (const (liftReadList one many)) "fromList" listTree)

instance Eq1 Set where
  liftEq same one other = liftEq same (toList one) (toList other)

instance Ord1 Set where
  liftCompare order one other = liftCompare order (toList one) (toList other)

instance Show1 Set where
  liftShowsPrec _ many precedence = showsUnaryWith (const many) "fromList" precedence . toList

-- | Has no instance, so to use a function that asks for it is an error, which shows the advice.
class Whoops advice

-- | The root comes first if the tree hangs, and else between its subtrees. A wide picture has spacers.
drawBalanced :: (k -> a -> String) -> Bool -> Bool -> Map k a -> String
drawBalanced entry hangs isWide = unlines . picture "" "" ""
  where
    picture _ here _ Bare = [here ++ "|"]
    picture _ here _ (Fork _ k x Bare Bare) = [here ++ entry k x]
    picture above here below (Fork _ k x lesser greater)
      | hangs = [here ++ entry k x] ++ spacer below ++ child below "" "|  " lesser ++ spacer below ++ child below "" "   " greater
      | otherwise = child above "   " "|  " greater ++ spacer above ++ [here ++ entry k x] ++ spacer below ++ child below "|  " "   " lesser
    child margin above below = picture (margin ++ above) (margin ++ "+--") (margin ++ below)
    spacer margin = [margin ++ "|" | isWide]
