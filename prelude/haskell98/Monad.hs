-- | The Report's monad library.
module Monad
  ( module Monad
  , module Thih.Lifting
  , Functor (..), Monad (..), MonadPlus (..), mapM, mapM_, sequence, sequence_, (=<<)
  ) where

import Thih.Lifting
import Thih.Monad (MonadPlus (..))

guard :: MonadPlus m => Bool -> m ()
guard holds = if holds then return () else mzero

msum :: MonadPlus m => [m a] -> m a
msum = foldr mplus mzero

when, unless :: Monad m => Bool -> m () -> m ()
when holds action = if holds then action else return ()
unless = when . not

filterM :: Monad m => (a -> m Bool) -> [a] -> m [a]
filterM test = foldr (\x -> liftM2 (\keep kept -> [x | keep] ++ kept) (test x)) (return [])

mapAndUnzipM :: Monad m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM action = liftM unzip . mapM action

zipWithM :: Monad m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM action xs = sequence . zipWith action xs

zipWithM_ :: Monad m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ action xs = sequence_ . zipWith action xs

foldM :: Monad m => (a -> b -> m a) -> a -> [b] -> m a
foldM step start items = foldr (\x later sofar -> step sofar x >>= later) return items start
