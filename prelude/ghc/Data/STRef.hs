{-# LANGUAGE RoleAnnotations #-}

-- | Mutable cells of a state thread.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Data.IORef
import Thih.ST

newtype STRef s a = STRef (IORef a)
  deriving (Eq)
type role STRef nominal representational

newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (fmap STRef (newIORef x))

readSTRef :: STRef s a -> ST s a
readSTRef (STRef cell) = ST (readIORef cell)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef cell) x = ST (writeIORef cell x)

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef (STRef cell) f = ST (modifyIORef cell f)
modifySTRef' (STRef cell) f = ST (modifyIORef' cell f)
