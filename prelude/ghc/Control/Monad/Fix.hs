-- | Monads in which an action may use its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Complex (Complex (..))
import Data.Function (fix)
import Data.Functor.Identity
import Data.Maybe (fromMaybe)
import Data.Monoid
import Data.Ord (Down (..))
import qualified Data.Semigroup as Semigroup
import Thih.Monoid (NonEmpty (..))
import Thih.Primitive (primFixIO)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

-- | Feeds an action with the result that a function takes out of it.
knotBy :: (m a -> a) -> (a -> m a) -> m a
knotBy result f = fix (f . result)

instance MonadFix IO where
  mfix = primFixIO

instance MonadFix Maybe where
  mfix = knotBy (fromMaybe (error "mfix Maybe: Nothing"))

instance MonadFix (Either e) where
  mfix = knotBy (either (const (error "mfix Either: Left")) id)

instance MonadFix [] where
  mfix f = take 1 (knotBy head f) >>= (: mfix (tail . f))

instance MonadFix NonEmpty where
  mfix f = first (knotBy first f) :| mfix (others . f)
    where
      first (x :| _) = x
      others (_ :| rest) = rest

instance MonadFix ((->) r) where
  mfix f input = fix (`f` input)

instance MonadFix Complex where
  mfix f = fix (\x -> case f x of real :+ _ -> real) :+ fix (\y -> case f y of _ :+ imaginary -> imaginary)

instance MonadFix Identity where
  mfix = knotBy runIdentity

instance MonadFix Down where
  mfix = knotBy getDown

instance MonadFix Dual where
  mfix = knotBy getDual

instance MonadFix Sum where
  mfix = knotBy getSum

instance MonadFix Product where
  mfix = knotBy getProduct

instance MonadFix Semigroup.Min where
  mfix = knotBy Semigroup.getMin

instance MonadFix Semigroup.Max where
  mfix = knotBy Semigroup.getMax

instance MonadFix Semigroup.First where
  mfix = knotBy Semigroup.getFirst

instance MonadFix Semigroup.Last where
  mfix = knotBy Semigroup.getLast

instance MonadFix Semigroup.Option where
  mfix f = Semigroup.Option (mfix (Semigroup.getOption . f))

instance MonadFix First where
  mfix f = First (mfix (getFirst . f))

instance MonadFix Last where
  mfix f = Last (mfix (getLast . f))

instance MonadFix f => MonadFix (Alt f) where
  mfix f = Alt (mfix (getAlt . f))

instance MonadFix f => MonadFix (Ap f) where
  mfix f = Ap (mfix (getAp . f))
