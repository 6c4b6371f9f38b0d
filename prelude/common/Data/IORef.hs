-- | Mutable cells.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicWriteIORef, atomicModifyIORef, atomicModifyIORef'
  ) where

import Thih.Primitive

newtype IORef a = IORef (PrimRef a)

instance Eq (IORef a) where
  IORef one == IORef other = primSameRef one other

newIORef :: a -> IO (IORef a)
newIORef x = fmap IORef (primNewRef x)

readIORef :: IORef a -> IO a
readIORef (IORef cell) = primReadRef cell

writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef (IORef cell) x = primWriteRef cell x
atomicWriteIORef = writeIORef

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef cell f = readIORef cell >>= \old -> writeIORef cell (f old)
modifyIORef' cell f = readIORef cell >>= \old -> writeIORef cell $! f old

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef cell f = readIORef cell >>= \old -> case f old of
  (new, result) -> writeIORef cell new >> return result
atomicModifyIORef' cell f = atomicModifyIORef cell (\old -> case f old of (!new, !result) -> (new, result))
