-- | Semigroups and monoids.
module Thih.Monoid where

import Thih.Base
import Thih.Compare
import Thih.List
import Thih.Number
import Thih.Primitive

infixr 6 <>
infixr 5 :|

data NonEmpty a = a :| [a]

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat (x :| rest) = foldr1List (<>) (x : rest)
  stimes count x
    | count <= 0 = error "stimes: positive multiplier expected"
    | otherwise = copies (toInteger count) x

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat = foldrList mappend mempty

-- | Joins a positive number of copies, by doubling.
copies :: Semigroup a => Integer -> a -> a
copies 1 x = x
copies count x = if odd count then doubled <> x else doubled
  where
    doubled = copies (quot count 2) (x <> x)

stimesMonoid, stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid count x = case compare count 0 of
  LT -> error "stimesMonoid: negative multiplier"
  EQ -> mempty
  GT -> copies (toInteger count) x
stimesIdempotentMonoid count x = case compare count 0 of
  LT -> error "stimesIdempotentMonoid: negative multiplier"
  EQ -> mempty
  GT -> x

instance Semigroup [a] where
  (<>) = (++)
  stimes count items
    | count < 0 = error "stimes: [], negative multiplier"
    | otherwise = concatList (replicate (fromIntegral count) items)

instance Monoid [a] where
  mempty = []
  mconcat = concatList

instance Semigroup Ordering where
  EQ <> later = later
  decided <> _ = decided
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> other = other
  found <> Nothing = found
  Just x <> Just y = Just (x <> y)
  stimes = stimesMonoid

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> other = other
  found <> _ = found

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes count f = \x -> stimes count (f x)

instance Monoid b => Monoid (a -> b) where
  mempty = const mempty

instance Semigroup a => Semigroup (IO a) where
  first <> second = primBindIO first (\x -> primBindIO second (\y -> primReturnIO (x <> y)))

instance Monoid a => Monoid (IO a) where
  mempty = primReturnIO mempty

-- * Tuples

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (v, w) = (a <> v, b <> w)
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (v, w, x) = (a <> v, b <> w, c <> x)
  stimes n (a, b, c) = (stimes n a, stimes n b, stimes n c)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (v, w, x, y) = (a <> v, b <> w, c <> x, d <> y)
  stimes n (a, b, c, d) = (stimes n a, stimes n b, stimes n c, stimes n d)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (v, w, x, y, z) = (a <> v, b <> w, c <> x, d <> y, e <> z)
  stimes n (a, b, c, d, e) = (stimes n a, stimes n b, stimes n c, stimes n d, stimes n e)

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

-- * The two monoids that turn 'foldMap' into the other folds

-- | Functions, under composition.
newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id

-- | A semigroup with its operands exchanged.
newtype Dual a = Dual {getDual :: a}

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)
  stimes count (Dual x) = Dual (stimes count x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty
