-- | Mutable arrays, in any monad that has them.
module Data.Array.MArray
  ( MArray (getBounds, newArray, newArray_), module Data.Ix
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices, freeze, thaw
  ) where

import Data.Array ()
import Data.Ix
import Thih.Array
import Thih.IArray
import Thih.MArray

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits items = buildMutable $ \zero -> do
  table <- filledMutable limits zero (maybe unwritten id zero)
  mapM_ (uncurry (writeCell table)) (zip [0 .. rangeSize limits - 1] items)
  return table

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray table i = onMutable table (\cells -> readCell cells $! mutablePosition cells i)

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray table i x = onMutable table (\cells -> let !position = mutablePosition cells i in writeCell cells position x)

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems table = fmap arrayElements (onMutable table freezeMutable)

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = fmap assocs (onMutable table freezeMutable)

mapArray :: (MArray a e' m, MArray a e m, Ix i) => (e' -> e) -> a i e' -> m (a i e)
mapArray f table = do
  old <- onMutable table freezeMutable
  newListArray (arrayBounds old) (map f (arrayElements old))

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f table = mapM (readArray table . f) (range limits) >>= newListArray limits

freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze table = do
  frozen <- onMutable table freezeMutable
  return $! fromElements (arrayBounds frozen) (arrayElements frozen)

thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = newListArray (bounds table) (arrayElements (asBoxed table))
