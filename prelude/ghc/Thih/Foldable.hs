-- | Foldable and Traversable, and the functions that are overloaded on them.
module Thih.Foldable where

import Thih.Base
import Thih.Compare
import Thih.List
import Thih.Monad
import Thih.Monoid
import Thih.Num
import Thih.Primitive

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold = foldMap id
  foldMap f = foldr (\x later -> f x `mappend` later) mempty
  foldMap' f = foldl' (\sofar x -> sofar <> f x) mempty
  foldr f end items = appEndo (foldMap (\x -> Endo (f x)) items) end
  foldr' f end items = strictFoldlList (flip f) end (reverse (toList items))
  foldl f start items = appEndo (getDual (foldMap (\x -> Dual (Endo (flip f x))) items)) start
  foldl' f start items = strictFoldlList f start (toList items)
  foldr1 f items = foldr1List f (someElements "foldr1" items)
  foldl1 f items = foldl1List f (someElements "foldl1" items)
  toList = foldr (:) []
  null items = nullList (toList items)
  length items = lengthList (toList items)
  elem x items = elemList x (toList items)
  maximum items = maximumList (someElements "maximum" items)
  minimum items = minimumList (someElements "minimum" items)
  sum items = sumList (toList items)
  product items = productList (toList items)

-- | The elements, of which the named function needs at least one.
someElements :: Foldable t => String -> t a -> [a]
someElements function items = case toList items of
  [] -> error (function ++ ": empty structure")
  elements -> elements

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f items = sequenceA (fmap f items)
  sequenceA = traverse id
  mapM = traverse
  sequence = sequenceA

-- * Folds

and, or :: Foldable t => t Bool -> Bool
and = all id
or = any id

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any holds items = anyList holds (toList items)
all holds items = allList holds (toList items)

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x items = not (elem x items)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find holds items = findList holds (toList items)

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order items = maximumByList order (someElements "maximumBy" items)
minimumBy order items = minimumByList order (someElements "minimumBy" items)

concat :: Foldable t => t [a] -> [a]
concat items = concatList (toList items)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f items = concatMapList f (toList items)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ action = foldr (\x later -> action x >> later) (return ())

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ = foldr (>>) (return ())

-- * Instances

instance Foldable [] where
  foldr = foldrList
  foldl = foldlList
  foldl' = strictFoldlList
  foldr1 = foldr1List
  foldl1 = foldl1List
  toList items = items
  null = nullList
  length = lengthList
  elem = elemList
  maximum = maximumList
  minimum = minimumList
  sum = sumList
  product = productList

instance Traversable [] where
  traverse f items = foldrList (\x later -> liftA2 (:) (f x) later) (pure []) items

instance Foldable Maybe where
  foldMap = maybe mempty
  foldr f end = maybe end (`f` end)

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Foldable (Either e) where
  foldMap = either (const mempty)
  foldr f end = either (const end) (`f` end)

instance Traversable (Either e) where
  traverse _ (Left problem) = pure (Left problem)
  traverse f (Right x) = fmap Right (f x)

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr f end (_, x) = f x end

instance Traversable ((,) a) where
  traverse f (a, x) = fmap (a,) (f x)
