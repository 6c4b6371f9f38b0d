-- | Immutable arrays.
module Data.Array
  (module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap) where

import Data.Foldable (Foldable (..))
import Data.Ix
import Thih.Array
import Thih.Primitive (primArrayLength)

bounds :: Array i e -> (i, i)
bounds = arrayBounds

elems :: Array i e -> [e]
elems = arrayElements

instance Functor (Array i) where
  fmap f table = refill table (map f (elems table))

instance Foldable (Array i) where
  foldr f end = foldr f end . elems
  foldl f start = foldl f start . elems
  toList = elems
  length (Array _ _ cells) = primArrayLength cells

instance Ix i => Traversable (Array i) where
  traverse f table = refill table <$> traverse f (elems table)
