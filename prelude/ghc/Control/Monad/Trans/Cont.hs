{-# LANGUAGE PolyKinds #-}

-- | The transformer that adds continuations.
module Control.Monad.Trans.Cont where

import Control.Monad
import Control.Monad.Trans
import Data.Functor.Identity

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

type Cont r = ContT r Identity

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\resume -> Identity (f (runIdentity . resume)))

runCont :: Cont r a -> (a -> r) -> r
runCont action resume = runIdentity (runContT action (Identity . resume))

evalCont :: Cont r r -> r
evalCont = runIdentity . evalContT

evalContT :: Monad m => ContT r m r -> m r
evalContT = (`runContT` return)

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont = mapContT . fmap

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f (ContT action) = ContT (f . action)

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f action = cont (runCont action . f)

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f (ContT action) = ContT (action . f)

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\resume -> runContT (body (ContT . const . resume)) resume)

reset :: Cont r r -> Cont r' r
reset = resetT

resetT :: Monad m => ContT r m r -> ContT r' m r
resetT action = lift (evalContT action)

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (evalCont . body)

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (evalContT . body)

liftLocal :: Monad m => m r' -> ((r' -> r') -> m r -> m r) -> (r' -> r') -> ContT r m a -> ContT r m a
liftLocal ask local change (ContT action) = ContT $ \resume ->
  ask >>= \outer -> local change (action (local (const outer) . resume))

instance Functor (ContT r m) where
  fmap = liftM

instance Applicative (ContT r m) where
  pure x = ContT ($ x)
  (<*>) = ap
  (*>) = (>>)

instance Monad (ContT r m) where
  ContT action >>= next = ContT (\resume -> action (\x -> runContT (next x) resume))

instance MonadFail m => MonadFail (ContT r m) where
  fail = ContT . const . fail

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

instance MonadTrans (ContT r) where
  lift = ContT . (>>=)
