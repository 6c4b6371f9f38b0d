-- | Immutable arrays.
module Data.Array
  (module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap) where

import Data.Ix
import Thih.Array

bounds :: Ix i => Array i e -> (i, i)
bounds = arrayBounds

elems :: Ix i => Array i e -> [e]
elems = arrayElements

instance Ix i => Functor (Array i) where
  fmap f table = refill table (map f (elems table))
