-- | Monads.
module Control.Monad
  ( module Control.Monad
  , module Thih.Lifting
  , Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), msum, void
  ) where

import Data.Foldable
import Data.Functor (void)
import Data.Traversable (forM)
import Thih.Lifting
import Thih.Monad

infixl 4 <$!>
infixr 1 >=>, <=<

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(first >=> second) x = first x >>= second

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
second <=< first = first >=> second

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> return $! f x

guard :: Alternative f => Bool -> f ()
guard holds = if holds then pure () else empty

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter keep action = action >>= \x -> if keep x then return x else mzero

when, unless :: Applicative f => Bool -> f () -> f ()
when holds action = if holds then action else pure ()
unless holds = when (not holds)

forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop

filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM _ [] = pure []
filterM test (x : rest) = liftA2 (\keep kept -> if keep then x : kept else kept) (test x) (filterM test rest)

mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM action items = fmap unzip (traverse action items)

zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM action xs ys = traverse (uncurry action) (zip xs ys)

zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ action xs ys = traverse_ (uncurry action) (zip xs ys)

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM = foldlM

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ step start items = foldlM step start items >> return ()

replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = sequenceA (replicate count action)

replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = sequenceA_ (replicate count action)
