{-# LANGUAGE PolyKinds #-}

-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Classes

newtype IdentityT f a = IdentityT {runIdentityT :: f a}
  deriving (Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadPlus, MonadFail, MonadFix, MonadIO)

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body = IdentityT (callCC (\escape -> runIdentityT (body (IdentityT . escape))))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler = mapIdentityT (`catch` (runIdentityT . handler)) action

instance MonadTrans IdentityT where
  lift = IdentityT

deriving instance Eq1 f => Eq1 (IdentityT f)
deriving instance Ord1 f => Ord1 (IdentityT f)

instance Show1 f => Show1 (IdentityT f) where
  liftShowsPrec one many precedence = showsUnaryWith (liftShowsPrec one many) "IdentityT" precedence . runIdentityT

instance Read1 f => Read1 (IdentityT f) where
  liftReadsPrec one many = readsData (readsUnaryWith (liftReadsPrec one many) "IdentityT" IdentityT)

instance (Eq1 f, Eq a) => Eq (IdentityT f a) where
  (==) = eq1

instance (Ord1 f, Ord a) => Ord (IdentityT f a) where
  compare = compare1

instance (Show1 f, Show a) => Show (IdentityT f a) where
  showsPrec = showsPrec1

instance (Read1 f, Read a) => Read (IdentityT f a) where
  readsPrec = readsPrec1
