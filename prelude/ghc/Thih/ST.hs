{-# LANGUAGE RoleAnnotations #-}

-- | State threads are actions, which the variable @s@ keeps apart.
module Thih.ST where

import Control.Monad.Fix
import Prelude
import Thih.Primitive

newtype ST s a = ST (IO a)
  deriving (Functor, Applicative, Monad, MonadFix)
type role ST nominal representational

data RealWorld

instance MonadFail (ST s) where fail = errorWithoutStackTrace
instance Semigroup a => Semigroup (ST s a) where one <> other = fmap (<>) one <*> other
instance Monoid a => Monoid (ST s a) where mempty = pure mempty
instance Show (ST s a) where show _ = "<<ST action>>"

threadAction :: ST s a -> IO a
threadAction (ST action) = action
