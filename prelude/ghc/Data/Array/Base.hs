-- | Arrays by the positions of their elements, from 0. Unlike GHC, thih checks these positions too.
module Data.Array.Base
  ( IArray, bounds, UArray, array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  , MArray, getBounds, newArray, newArray_, STUArray
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices, freeze, thaw
  , numElements, unsafeAt, getNumElements, unsafeRead, unsafeWrite, unsafeNewArray_, unsafeFreeze, unsafeThaw
  ) where

import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe
import Thih.IArray
import Thih.MArray
