-- | Semigroups, and newtypes that choose one.
module Data.Semigroup
  ( module Data.Semigroup
  , Semigroup (..), stimesMonoid, stimesIdempotentMonoid
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  ) where

import Data.Bifunctor
import Data.List.NonEmpty ()
import Data.Monoid (All (..), Any (..), Product (..), Sum (..))
import Thih.Monad
import Thih.Monoid

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent count x = if count > 0 then x else error "stimesIdempotent: positive multiplier expected"

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault count x = if count == 0 then mempty else unwrapMonoid (stimes count (WrapMonoid x))

cycle1 :: Semigroup m => m -> m
cycle1 x = let loop = x <> loop in loop

diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

-- * The least and the greatest

newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Bounded, Enum, Num, Show, Read, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Applicative Min where
  pure = Min
  Min f <*> x = fmap f x

instance Monad Min where
  Min x >>= next = next x

newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Bounded, Enum, Num, Show, Read, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Applicative Max where
  pure = Max
  Max f <*> x = fmap f x

instance Monad Max where
  Max x >>= next = next x

-- | A value that is compared by its first part alone.
data Arg a b = Arg a b
  deriving (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  max earlier later = if earlier >= later then earlier else later

instance Bifunctor Arg where
  bimap f g (Arg x y) = Arg (f x) (g y)

-- * The first and the last

newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Bounded, Enum, Show, Read, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  earlier <> _ = earlier
  stimes = stimesIdempotent

instance Applicative First where
  pure = First
  First f <*> x = fmap f x

instance Monad First where
  First x >>= next = next x

newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Bounded, Enum, Show, Read, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> later = later
  stimes = stimesIdempotent

instance Applicative Last where
  pure = Last
  Last f <*> x = fmap f x

instance Monad Last where
  Last x >>= next = next x

-- * From the time when Monoid had no superclass

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving (Eq, Ord, Bounded, Enum, Show, Read)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

newtype Option a = Option {getOption :: Maybe a}
  deriving
    (Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Applicative, Monad, Alternative, MonadPlus, Foldable, Traversable)

option :: b -> (a -> b) -> Option a -> b
option absent present = maybe absent present . getOption
