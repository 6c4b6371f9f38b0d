-- | Functor and Monad, which in Haskell 98 know nothing of each other.
module Thih.Monad where

import Thih.Base
import Thih.IOError
import Thih.List
import Thih.Primitive

infixl 1 >>=, >>
infixr 1 =<<

class Functor f where
  fmap :: (a -> b) -> f a -> f b

class Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  fail :: String -> m a
  first >> second = first >>= \_ -> second
  fail = error

class Monad m => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a

(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< action = action >>= next

mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM _ [] = return []
mapM action (x : rest) = do
  result <- action x
  results <- mapM action rest
  return (result : results)

mapM_ :: Monad m => (a -> m b) -> [a] -> m ()
mapM_ _ [] = return ()
mapM_ action (x : rest) = action x >> mapM_ action rest

sequence :: Monad m => [m a] -> m [a]
sequence = mapM id

sequence_ :: Monad m => [m a] -> m ()
sequence_ = mapM_ id

catch :: IO a -> (IOError -> IO a) -> IO a
catch = catchIOError

instance Functor [] where
  fmap = map

instance Monad [] where
  items >>= next = concatMapList next items
  return x = [x]
  fail _ = []

instance MonadPlus [] where
  mzero = []
  mplus = (++)

instance Functor Maybe where
  fmap f = maybe Nothing (Just . f)

instance Monad Maybe where
  option >>= next = maybe Nothing next option
  return = Just
  fail _ = Nothing

instance MonadPlus Maybe where
  mzero = Nothing
  mplus option other = maybe other Just option

instance Functor IO where
  fmap f action = action >>= return . f

instance Monad IO where
  (>>=) = primBindIO
  (>>) = primThenIO
  return = primReturnIO
  fail = ioError . userError
