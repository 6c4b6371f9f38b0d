-- | The transformer that adds a state. A step's pair of result and state is evaluated before the next step.
module Control.Monad.Trans.State.Strict where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Identity

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

runState :: State s a -> s -> (a, s)
runState action = runIdentity . runStateT action

evalState :: State s a -> s -> a
evalState action = fst . runState action

execState :: State s a -> s -> s
execState action = snd . runState action

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action start = runStateT action start >>= \(x, _) -> return x

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action start = runStateT action start >>= \(_, end) -> return end

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState = mapStateT . fmap

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (f . runStateT action)

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f action = StateT (runStateT action . f)

state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT (\now -> return (step now))

get :: Monad m => StateT s m s
get = StateT (\now -> return (now, now))

gets :: Monad m => (s -> a) -> StateT s m a
gets f = StateT (\now -> return (f now, now))

put :: Monad m => s -> StateT s m ()
put new = StateT (\_ -> return ((), new))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = StateT (\now -> return ((), f now))
modify' f = get >>= \now -> put $! f now

-- | An escape restores the state that there was on entry; with the primed one it keeps its own.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC body = StateT $ \entry ->
  callCC (\escape -> runStateT (body (\x -> StateT (\_ -> escape (x, entry)))) entry)
liftCallCC' callCC body = StateT $ \entry -> callCC (\escape -> runStateT (body (StateT . curry escape)) entry)

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler = StateT $ \entry ->
  runStateT action entry `catch` \problem -> runStateT (handler problem) entry

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (liftM (\((x, end), output) -> ((x, output), end)) . listen)

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (pass . liftM (\((x, change), end) -> ((x, end), change)))

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\(x, end) -> (f x, end)))

instance (Functor m, Monad m) => Applicative (StateT s m) where
  pure x = StateT (\now -> return (x, now))
  (<*>) = ap
  liftA2 = liftM2
  (*>) = (>>)

instance Monad m => Monad (StateT s m) where
  action >>= next = StateT (\now -> runStateT action now >>= \(x, later) -> runStateT (next x) later)

instance (Functor m, MonadPlus m) => Alternative (StateT s m) where
  empty = StateT (const mzero)
  first <|> second = StateT (\now -> runStateT first now `mplus` runStateT second now)

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFail m => MonadFail (StateT s m) where
  fail = StateT . const . fail

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\now -> mfix (\pair -> runStateT (f (fst pair)) now))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

instance MonadTrans (StateT s) where
  lift action = StateT (\now -> action >>= \x -> return (x, now))
