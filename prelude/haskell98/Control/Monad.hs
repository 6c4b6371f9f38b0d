-- | Monads, as Hugs has them.
module Control.Monad (module Control.Monad, module Monad) where

import Monad

forM :: Monad m => [a] -> (a -> m b) -> m [b]
forM = flip mapM

forM_ :: Monad m => [a] -> (a -> m b) -> m ()
forM_ = flip mapM_

foldM_ :: Monad m => (a -> b -> m a) -> a -> [b] -> m ()
foldM_ step start items = foldM step start items >> return ()

replicateM :: Monad m => Int -> m a -> m [a]
replicateM count = sequence . replicate count

replicateM_ :: Monad m => Int -> m a -> m ()
replicateM_ count = sequence_ . replicate count
