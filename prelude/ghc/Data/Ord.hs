-- | Order.
module Data.Ord (Ord (..), Ordering (..), Down (..), comparing) where

import Thih.Compare (comparing)
import Thih.Ix
import Thih.Wrapper

-- | A value with its order reversed.
newtype Down a = Down {getDown :: a}
  deriving (Eq, Ix, Semigroup, Monoid, Functor, Foldable, Traversable)

deriving instance Num a => Num (Down a)
deriving instance Real a => Real (Down a)
deriving instance Fractional a => Fractional (Down a)
deriving instance Floating a => Floating (Down a)
deriving instance RealFrac a => RealFrac (Down a)
deriving instance RealFloat a => RealFloat (Down a)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence = showsWrapped "Down" precedence . getDown

instance Read a => Read (Down a) where
  readsPrec = readsWrapped "Down" Down

instance Applicative Down where
  pure = Down
  Down f <*> x = fmap f x

instance Monad Down where
  Down x >>= next = next x
