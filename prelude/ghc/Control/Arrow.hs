-- | Arrows: computations with an input and an output.
module Control.Arrow (module Control.Arrow, (>>>), (<<<)) where

import Control.Applicative
import Control.Category
import Control.Monad
import Control.Monad.Fix
import Prelude hiding (id, (.))

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  (&&&) :: a b c -> a b c' -> a b (c, c')
  first f = f *** id
  second g = id *** g
  f *** g = first f >>> flipped ^>> first g >>^ flipped
    where
      flipped pair = (snd pair, fst pair)
  f &&& g = join (,) ^>> f *** g

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  (|||) :: a b d -> a c d -> a (Either b c) d
  left f = f +++ id
  right g = id +++ g
  f +++ g = left f >>> either Right Left ^>> left g >>^ either Right Left
  f ||| g = f +++ g >>^ either id id

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

returnA :: Arrow a => a b b
returnA = arr id

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
before ^>> f = f . arr before

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
f >>^ after = arr after . f

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
(<<^) = flip (^>>)

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
(^<<) = flip (>>^)

leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = (\input -> (either (\x -> const x ^>> f >>^ Left) (arr . const . Right) input, ())) ^>> app

-- * Functions

instance Arrow (->) where
  arr = id
  f *** g = \pair -> (f (fst pair), g (snd pair))
  f &&& g = \x -> (f x, g x)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, x) = f x

instance ArrowLoop (->) where
  loop f x = fst (fix (\output -> f (x, snd output)))

-- * Monadic functions

newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b}
  deriving (Functor)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli g . Kleisli f = Kleisli (f >=> g)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli f) = Kleisli (\pair -> liftM (,snd pair) (f (fst pair)))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = mzero

instance MonadPlus m => ArrowPlus (Kleisli m) where
  (<+>) = mplus

instance Monad m => ArrowChoice (Kleisli m) where
  Kleisli f +++ Kleisli g = Kleisli (either (liftM Left . f) (liftM Right . g))

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (uncurry runKleisli)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\x -> liftM fst (mfix (\output -> f (x, snd output))))

instance Applicative m => Applicative (Kleisli m a) where
  pure = Kleisli . const . pure
  Kleisli f <*> Kleisli g = Kleisli (liftA2 (<*>) f g)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (liftA2 (<|>) f g)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\input -> f input >>= \x -> runKleisli (next x) input)

instance MonadPlus m => MonadPlus (Kleisli m a) where
  mzero = Kleisli (const mzero)
  mplus (Kleisli f) (Kleisli g) = Kleisli (liftA2 mplus f g)

-- * Arrows without input, as monads

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad action) = ArrowMonad (action >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure = ArrowMonad . arr . const
  liftA2 f (ArrowMonad one) (ArrowMonad other) = ArrowMonad (one &&& other >>^ uncurry f)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad action >>= next = ArrowMonad (action >>> (\x -> case next x of ArrowMonad rest -> (rest, ())) ^>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad one <|> ArrowMonad other = ArrowMonad (one <+> other)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
