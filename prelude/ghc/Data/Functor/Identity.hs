-- | The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

import Thih.Ix
import Thih.String
import Thih.Wrapper

newtype Identity a = Identity {runIdentity :: a}
  deriving (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Functor, Foldable, Traversable)

deriving instance Num a => Num (Identity a)
deriving instance Real a => Real (Identity a)
deriving instance Integral a => Integral (Identity a)
deriving instance Fractional a => Fractional (Identity a)
deriving instance Floating a => Floating (Identity a)
deriving instance RealFrac a => RealFrac (Identity a)
deriving instance RealFloat a => RealFloat (Identity a)

instance Show a => Show (Identity a) where
  showsPrec precedence = showsWrapped "Identity" precedence . runIdentity

instance Read a => Read (Identity a) where
  readsPrec = readsWrapped "Identity" Identity

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  _ *> second = second

instance Monad Identity where
  Identity x >>= next = next x
