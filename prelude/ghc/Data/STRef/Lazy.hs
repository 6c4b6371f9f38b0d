-- | Mutable cells of a lazy state thread.
module Data.STRef.Lazy (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef) where

import Control.Monad.ST.Lazy
import Data.STRef (STRef)
import qualified Data.STRef as Strict

newSTRef :: a -> ST s (STRef s a)
newSTRef = strictToLazyST . Strict.newSTRef

readSTRef :: STRef s a -> ST s a
readSTRef = strictToLazyST . Strict.readSTRef

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef cell = strictToLazyST . Strict.writeSTRef cell

modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef cell = strictToLazyST . Strict.modifySTRef cell
