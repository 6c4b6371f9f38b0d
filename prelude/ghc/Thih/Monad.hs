-- | The classes from Functor to MonadPlus.
module Thih.Monad where

import Thih.Base
import Thih.IOError
import Thih.List
import Thih.Monoid
import Thih.Primitive

infixl 4 <$>, <$, <*>, *>, <*
infixl 3 <|>
infixl 1 >>=, >>
infixr 1 =<<

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ shape = fmap (const x) shape

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  (<*>) = liftA2 id
  liftA2 f first second = fmap f first <*> second
  first *> second = (id <$ first) <*> second
  (<*) = liftA2 const

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  first >> second = first >>= \_ -> second
  return = pure

class Monad m => MonadFail m where
  fail :: String -> m a

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some item = let several = liftA2 (:) item (several <|> pure []) in several
  many item = let anyNumber = liftA2 (:) item anyNumber <|> pure [] in anyNumber

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< action = action >>= next

-- * Lists

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  functions <*> items = [f x | f <- functions, x <- items]
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  (*>) = (>>)

instance Monad [] where
  items >>= next = concatMapList next items

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

-- * Maybe

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Nothing <*> _ = Nothing
  Just f <*> option = fmap f option
  (*>) = (>>)

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= next = next x

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> other = other
  found <|> _ = found

instance MonadPlus Maybe

-- * Either

instance Functor (Either e) where
  fmap _ (Left problem) = Left problem
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  Left problem <*> _ = Left problem
  Right f <*> result = fmap f result
  (*>) = (>>)

instance Monad (Either e) where
  Left problem >>= _ = Left problem
  Right x >>= next = next x

-- * IO

instance Functor IO where
  fmap f action = primBindIO action (\x -> primReturnIO (f x))

instance Applicative IO where
  pure = primReturnIO
  first <*> second = primBindIO first (\f -> fmap f second)
  liftA2 f first second = primBindIO first (\x -> fmap (f x) second)
  (*>) = primThenIO

instance Monad IO where
  (>>=) = primBindIO
  (>>) = primThenIO
  return = primReturnIO

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  action <|> fallback = catchIOError action (const fallback)

instance MonadPlus IO

-- * Functions

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  f <*> g = \input -> f input (g input)

instance Monad ((->) r) where
  f >>= next = \input -> next (f input) input

-- * Tuples, which collect a monoid in every component but the last

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (a, f) <*> (u, x) = (a <> u, f x)

instance Monoid a => Monad ((,) a) where
  (a, x) >>= next = case next x of (u, y) -> (a <> u, y)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure x = (mempty, mempty, x)
  (a, b, f) <*> (u, v, x) = (a <> u, b <> v, f x)

instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (a, b, x) >>= next = case next x of (u, v, y) -> (a <> u, b <> v, y)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, x) = (a, b, c, f x)

instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c) where
  pure x = (mempty, mempty, mempty, x)
  (a, b, c, f) <*> (u, v, w, x) = (a <> u, b <> v, c <> w, f x)

instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c) where
  (a, b, c, x) >>= next = case next x of (u, v, w, y) -> (a <> u, b <> v, c <> w, y)
