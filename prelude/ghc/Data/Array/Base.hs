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
import Thih.Array (Array (..), checkedPosition)
import Thih.IArray
import Thih.MArray
import Thih.Primitive

numElements :: (IArray a e, Ix i) => a i e -> Int
numElements = length . asBoxed

unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt table position = case asBoxed table of
  Array _ _ cells -> primArrayIndex cells (checkedPosition (primArrayLength cells) position)

getNumElements :: (MArray a e m, Ix i) => a i e -> m Int
getNumElements table = onMutable table (return . size)

unsafeRead :: (MArray a e m, Ix i) => a i e -> Int -> m e
unsafeRead table position = onMutable table (\cells -> readCell cells $! checkedPosition (size cells) position)

unsafeWrite :: (MArray a e m, Ix i) => a i e -> Int -> e -> m ()
unsafeWrite table position x = onMutable table (\cells -> (writeCell cells $! checkedPosition (size cells) position) x)

unsafeNewArray_ :: (MArray a e m, Ix i) => (i, i) -> m (a i e)
unsafeNewArray_ = newArray_

size :: Mutable i e -> Int
size (Mutable _ _ count _ _) = count
