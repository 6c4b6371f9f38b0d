-- | The transformer that adds an environment.
module Control.Monad.Trans.Reader where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Identity

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}
  deriving (Functor)

type Reader r = ReaderT r Identity

runReader :: Reader r a -> r -> a
runReader action = runIdentity . runReaderT action

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT (f . runReaderT action)

withReader :: (r' -> r) -> Reader r a -> Reader r' a
withReader = withReaderT

withReaderT :: (r' -> r) -> ReaderT r m a -> ReaderT r' m a
withReaderT f action = ReaderT (runReaderT action . f)

reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader f = ReaderT (\environment -> return (f environment))
asks = reader

ask :: Monad m => ReaderT r m r
ask = ReaderT return

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC callCC body = ReaderT $ \environment ->
  callCC (\escape -> runReaderT (body (ReaderT . const . escape)) environment)

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch action handler = ReaderT $ \environment ->
  runReaderT action environment `catch` \problem -> runReaderT (handler problem) environment

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  ReaderT first <*> ReaderT second = ReaderT (liftA2 (<*>) first second)
  ReaderT first *> ReaderT second = ReaderT (liftA2 (*>) first second)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (const empty)
  ReaderT first <|> ReaderT second = ReaderT (liftA2 (<|>) first second)

instance Monad m => Monad (ReaderT r m) where
  action >>= next = ReaderT (\environment -> runReaderT action environment >>= \x -> runReaderT (next x) environment)

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = lift mzero
  mplus (ReaderT first) (ReaderT second) = ReaderT (liftA2 mplus first second)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\environment -> mfix (\x -> runReaderT (f x) environment))

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

instance MonadTrans (ReaderT r) where
  lift = ReaderT . const
