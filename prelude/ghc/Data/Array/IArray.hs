-- | Immutable arrays, boxed or not.
module Data.Array.IArray
  ( IArray (bounds), module Data.Ix, Array
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  ) where

import Data.Array ()
import Data.Ix
import Thih.Array (Array)
import qualified Thih.Array as Boxed
import Thih.IArray

infixl 9 !, //

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits entries = listArray limits [] // entries

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray = fromElements

accumArray :: (IArray a e, Ix i) => (e -> e' -> e) -> e -> (i, i) -> [(i, e')] -> a i e
accumArray f start limits = accum f (listArray limits (repeat start))

(!) :: (IArray a e, Ix i) => a i e -> i -> e
table ! i = asBoxed table Boxed.! i

indices :: (IArray a e, Ix i) => a i e -> [i]
indices = range . bounds

elems :: (IArray a e, Ix i) => a i e -> [e]
elems = Boxed.arrayElements . asBoxed

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs = Boxed.assocs . asBoxed

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
table // entries = buildArray $ \zero -> case zero of
  Nothing -> asBoxed table Boxed.// entries
  Just _ -> Boxed.accum (\_ new -> new) (asBoxed table) entries

accum :: (IArray a e, Ix i) => (e -> e' -> e) -> a i e -> [(i, e')] -> a i e
accum f table entries = buildArray (\_ -> Boxed.accum f (asBoxed table) entries)

amap :: (IArray a e', IArray a e, Ix i) => (e' -> e) -> a i e' -> a i e
amap f table = listArray (bounds table) (map f (elems table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f table = listArray limits [table ! f i | i <- range limits]
