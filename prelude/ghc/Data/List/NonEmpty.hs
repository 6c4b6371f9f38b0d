-- | Lists with at least one element.
module Data.List.NonEmpty
  ( NonEmpty (..), nonEmpty, fromList, toList, singleton, (<|), cons, uncons, unfoldr, unfold, some1
  , head, tail, last, init, length, (!!), xor, isPrefixOf
  , map, reverse, intersperse, transpose, sort, sortBy, sortWith, nub, nubBy, insert
  , scanl, scanr, scanl1, scanr1, inits, tails, iterate, repeat, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
  , zip, zipWith, unzip
  ) where

import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.List as List
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!)
  )
import Thih.Monad (Alternative (..), liftA2)
import Thih.Monoid (NonEmpty (..))

infixl 9 !!
infixr 5 <|

deriving instance Eq a => Eq (NonEmpty a)
deriving instance Ord a => Ord (NonEmpty a)
deriving instance Show a => Show (NonEmpty a)
deriving instance Read a => Read (NonEmpty a)

instance Semigroup (NonEmpty a) where
  (x :| rest) <> later = x :| rest ++ toList later

instance Functor NonEmpty where
  fmap = map

instance Applicative NonEmpty where
  pure = singleton
  functions <*> items = functions >>= \f -> map f items

instance Monad NonEmpty where
  items >>= next = asList (concatMap (toList . next)) items

instance Foldable NonEmpty where
  foldr f end = foldr f end . toList
  toList = toList

instance Traversable NonEmpty where
  traverse f ~(x :| rest) = liftA2 (:|) (f x) (traverse f rest)

-- * To and from lists

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : rest) = Just (x :| rest)

fromList :: [a] -> NonEmpty a
fromList [] = error "NonEmpty.fromList: empty list"
fromList (x : rest) = x :| rest

toList :: NonEmpty a -> [a]
toList ~(x :| rest) = x : rest

-- | Applies a list function whose result is never empty.
asList :: Foldable f => ([a] -> [b]) -> f a -> NonEmpty b
asList f = fromList . f . Foldable.toList

-- * Building

singleton :: a -> NonEmpty a
singleton x = x :| []

(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| items = x :| toList items
cons = (<|)

unfoldr, unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr next seed = case next seed of (x, later) -> x :| maybe [] (toList . unfoldr next) later
unfold = unfoldr

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

iterate :: (a -> a) -> a -> NonEmpty a
iterate next = fromList . List.iterate next

repeat :: a -> NonEmpty a
repeat = fromList . List.repeat

-- * Parts

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons items = (head items, nonEmpty (tail items))

head, last :: NonEmpty a -> a
head (x :| _) = x
last = List.last . toList

tail, init :: NonEmpty a -> [a]
tail (_ :| rest) = rest
init = List.init . toList

length :: NonEmpty a -> Int
length = Foldable.length

(!!) :: NonEmpty a -> Int -> a
items !! position = if position < 0 then error "NonEmpty.!! negative argument" else toList items List.!! position

xor :: NonEmpty Bool -> Bool
xor = foldr1 (/=)

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

take, drop :: Int -> NonEmpty a -> [a]
take count = List.take count . toList
drop count = List.drop count . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile holds = List.takeWhile holds . toList
dropWhile holds = List.dropWhile holds . toList
filter holds = List.filter holds . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span holds = List.span holds . toList
break holds = List.break holds . toList
partition holds = List.partition holds . toList

-- * Transforming

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f = asList (List.map f)

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse = asList List.reverse
cycle = asList List.cycle

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator = asList (List.intersperse separator)

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = asList (List.map fromList . List.transpose . List.map toList)

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = sortBy compare

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = asList (List.sortBy order)

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (compare `on` key)

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same = asList (List.nubBy same)

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x = asList (List.insert x)

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start = asList (List.scanl f start)

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end = asList (List.scanr f end)

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = asList (List.scanl1 f)
scanr1 f = asList (List.scanr1 f)

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = asList List.inits
tails = asList List.tails

-- * Grouping

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = List.map fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortOn key

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = asList group

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = asList (groupBy same)

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = asList (groupWith key)

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = asList (groupAllWith key)

-- * Zipping

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f xs = asList (List.zipWith f (toList xs))

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
