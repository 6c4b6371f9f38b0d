{-# LANGUAGE PatternSynonyms, TypeFamilies, ViewPatterns #-}
-- | Finite sequences, with quick access to both ends and to each position.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>)), empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray
  , replicate, replicateA, replicateM, cycleTaking, iterateN, unfoldr, unfoldl
  , null, length, ViewL (..), viewl, ViewR (..), viewr, scanl, scanl1, scanr, scanr1, tails, inits, chunksOf
  , takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr, partition, filter
  , sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn
  , lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt
  , elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR
  , foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex, reverse, intersperse
  , zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith
  ) where

import Control.Applicative (Alternative, liftA3)
import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus, ap)
import Control.Monad.Fix
import Data.Array (Array, Ix)
import Data.Foldable (fold, toList)
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import qualified Data.List as L
import Data.Maybe
import Data.String
import Data.Tuple (swap)
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take
  , unzip, zip, zip3, zipWith, zipWith3
  )
import Thih.DeepSeq.Class
import Thih.Sequence.Tree

infixr 5 <|, ><, :<
infixl 5 |>, :>

instance Functor Seq where
  fmap f = mapWithIndex (const f)

instance Foldable Seq where
  foldr _ end Leaf = end
  foldr f end (Node _ left x right) = foldr f (f x (foldr f end right)) left
  foldl _ start Leaf = start
  foldl f start (Node _ left x right) = foldl f (f (foldl f start left) x) right
  length = size
  null = null

instance Traversable Seq where
  traverse _ Leaf = pure Leaf
  traverse f (Node count left x right) = liftA3 (Node count) (traverse f left) (f x) (traverse f right)

instance Applicative Seq where { pure = singleton; (<*>) = ap }
instance Monad Seq where items >>= f = L.foldl' (\done x -> done >< f x) Leaf items
instance Alternative Seq where { empty = Leaf; (<|>) = (><) }
instance MonadPlus Seq
instance MonadFix Seq where mfix f = fromFunction (size (f (misuse "mfix is strict"))) (\place -> fix (\x -> index (f x) place))
instance Semigroup (Seq a) where (<>) = (><)
instance Monoid (Seq a) where mempty = Leaf
instance Eq a => Eq (Seq a) where (==) = eq1
instance Ord a => Ord (Seq a) where compare = compare1
instance Show a => Show (Seq a) where showsPrec = showsPrec1
instance Eq1 Seq where liftEq same one other = size one == size other && liftEq same (toList one) (toList other)
instance Ord1 Seq where liftCompare order one other = liftCompare order (toList one) (toList other)
instance Show1 Seq where liftShowsPrec _ list precedence = showsUnaryWith (const list) "fromList" precedence . toList
instance Read1 Seq where liftReadsPrec _ list = readsData (readsUnaryWith (const list) "fromList" fromList)
instance Read a => Read (Seq a) where readsPrec = readsPrec1
instance a ~ Char => IsString (Seq a) where fromString = fromList
instance NFData a => NFData (Seq a) where rnf = rnf . toList

misuse :: String -> a
misuse = errorWithoutStackTrace

listwise :: ([a] -> [b]) -> Seq a -> Seq b
listwise f = fromList . f . toList

-- * Building

infixr 5 :<|
infixl 5 :|>
{-# COMPLETE Empty, (:<|) #-}
{-# COMPLETE Empty, (:|>) #-}

pattern Empty :: Seq a
pattern Empty = Leaf

pattern (:<|) :: a -> Seq a -> Seq a
pattern first :<| rest <- (viewl -> first :< rest) where (:<|) = (<|)

pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> final <- (viewr -> rest :> final) where (:|>) = (|>)

empty :: Seq a
empty = Leaf

singleton :: a -> Seq a
singleton x = Node 1 Leaf x Leaf

(<|) :: a -> Seq a -> Seq a
(<|) = link Leaf

(|>) :: Seq a -> a -> Seq a
items |> x = link items x Leaf

(><) :: Seq a -> Seq a -> Seq a
(><) = append

fromList :: [a] -> Seq a
fromList = build

fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . toList

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f = if count < 0 then misuse "Data.Sequence.fromFunction called with negative len" else fromList (map f [0 .. count - 1])

-- | The halves are shared.
replicate :: Int -> a -> Seq a
replicate count x
  | count < 0 = misuse "replicate takes a nonnegative integer argument"
  | count == 0 = Leaf
  | otherwise = let half = replicate ((count - 1) `div` 2) x in node half x (if odd count then half else x <| half)

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count = sequenceA . replicate count
replicateM = replicateA

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count items
  | count > 0 && null items = misuse "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = listwise (L.take count . cycle) items

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count next = if count < 0 then misuse "iterateN takes a nonnegative integer argument" else fromList . L.take count . iterate next

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr next = fromList . L.unfoldr next

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl next = reverse . unfoldr (fmap swap . next)

-- * The ends

null :: Seq a -> Bool
null items = size items == 0

length :: Seq a -> Int
length = size

data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

viewl :: Seq a -> ViewL a
viewl = withFirst EmptyL (:<)

viewr :: Seq a -> ViewR a
viewr = withLast EmptyR (:>)

-- * Positions

lookup :: Int -> Seq a -> Maybe a
lookup _ Leaf = Nothing
lookup place (Node _ left x right) = case compare place (size left) of
  LT -> lookup place left
  EQ -> Just x
  GT -> lookup (place - size left - 1) right

(!?) :: Seq a -> Int -> Maybe a
(!?) = flip lookup

index :: Seq a -> Int -> a
index items place = fromMaybe (misuse ("index out of bounds in call to: Data.Sequence.index " ++ show place)) (lookup place items)

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f place = replaceAt place (\left x -> node left (f x))
adjust' f place = replaceAt place (\left x -> node left $! f x)

update, insertAt :: Int -> a -> Seq a -> Seq a
update place x = adjust (const x) place
insertAt place x items = case cut place items of (front, back) -> link front x back

take, drop, deleteAt :: Int -> Seq a -> Seq a
take count = fst . cut count
drop count = snd . cut count
deleteAt place = replaceAt place (\left _ -> append left)

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt = cut

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL test = L.findIndices test . toList
findIndicesR test items = map (size items - 1 -) (L.findIndices test (foldl (flip (:)) [] items))

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL test = listToMaybe . findIndicesL test
findIndexR test = listToMaybe . findIndicesR test

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL = findIndicesL . (==)
elemIndicesR = findIndicesR . (==)

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL = findIndexL . (==)
elemIndexR = findIndexR . (==)

-- * Parts

tails, inits :: Seq a -> Seq (Seq a)
tails items = fromFunction (size items + 1) (`drop` items)
inits items = fromFunction (size items + 1) (`take` items)

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf count items
  | null items = Leaf
  | count <= 0 = misuse "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = fromList [take count (drop start items) | start <- [0, count .. size items - 1]]

spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl keep = breakl (not . keep)
spanr keep = breakr (not . keep)
breakl stop items = cut (fromMaybe (size items) (findIndexL stop items)) items
breakr stop items = swap (cut (maybe 0 (+ 1) (findIndexR stop items)) items)
partition keep items = (filter keep items, filter (not . keep) items)

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL keep = fst . spanl keep
takeWhileR keep = fst . spanr keep
dropWhileL gone = snd . spanl gone
dropWhileR gone = snd . spanr gone
filter = listwise . L.filter

-- * Transforming

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f = go 0
  where
    go _ Leaf = Leaf
    go start (Node count left x right) = let !place = start + size left in Node count (go start left) (f place x) (go (place + 1) right)

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = fold . mapWithIndex f

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (uncurry . f) start . mapWithIndex (,)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr ($) end . mapWithIndex f

reverse :: Seq a -> Seq a
reverse Leaf = Leaf
reverse (Node count left x right) = Node count (reverse right) x (reverse left)

intersperse :: a -> Seq a -> Seq a
intersperse = listwise . L.intersperse

scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f = listwise . L.scanl f

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f = listwise . L.scanr f

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f = withFirst (misuse "scanl1 takes a nonempty sequence as an argument") (scanl f)
scanr1 f = withLast (misuse "scanr1 takes a nonempty sequence as an argument") (flip (scanr f))

sort, unstableSort :: Ord a => Seq a -> Seq a
sort = sortBy compare
unstableSort = sort

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy = listwise . L.sortBy
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn = listwise . L.sortOn
unstableSortOn = sortOn

-- * Zips

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f = listwise . L.zipWith f . toList

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f one other = zipWith ($) (zipWith f one other)

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f one other = zipWith3 ($) (zipWith f one other)

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip pairs = (fst <$> pairs, snd <$> pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f
