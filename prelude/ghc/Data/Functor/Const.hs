{-# LANGUAGE PolyKinds #-}

-- | The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Thih.Ix
import Thih.String
import Thih.Wrapper

newtype Const a b = Const {getConst :: a}
  deriving (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Functor, Foldable, Traversable)

deriving instance Num a => Num (Const a b)
deriving instance Real a => Real (Const a b)
deriving instance Integral a => Integral (Const a b)
deriving instance Fractional a => Fractional (Const a b)
deriving instance Floating a => Floating (Const a b)
deriving instance RealFrac a => RealFrac (Const a b)
deriving instance RealFloat a => RealFloat (Const a b)

instance Show a => Show (Const a b) where
  showsPrec precedence = showsWrapped "Const" precedence . getConst

instance Read a => Read (Const a b) where
  readsPrec = readsWrapped "Const" Const

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)
