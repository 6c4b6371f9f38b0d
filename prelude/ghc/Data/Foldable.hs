-- | Structures that can be folded.
module Data.Foldable
  ( module Data.Foldable
  , Foldable (..), and, or, any, all, notElem, find, maximumBy, minimumBy, concat, concatMap, mapM_, sequence_
  ) where

import Thih.Foldable
import Thih.Monad

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM step start items = continue (toList items) start
  where
    continue [] sofar = return sofar
    continue (x : rest) sofar = step sofar x >>= continue rest

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM step end items = foldlM (flip step) end (reverse (toList items))

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ action = foldr (\x later -> action x *> later) (pure ())

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ items action = traverse_ action items

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ items action = mapM_ action items

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ = traverse_ id

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum = foldr (<|>) empty

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum = asum
