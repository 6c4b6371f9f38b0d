{-# LANGUAGE PolyKinds #-}

-- | A value that stands for a type.
module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

import Control.Applicative
import Control.Monad
import Data.Functor.Classes
import Data.Ix
import Data.Kind (Type)
import Data.Semigroup (Semigroup (..))

data Proxy t = Proxy
  deriving (Show, Read, Bounded, Enum, Ix, Foldable)

data KProxy (t :: Type) = KProxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf = const

instance Eq (Proxy t) where _ == _ = True
instance Ord (Proxy t) where compare _ _ = EQ
instance Semigroup (Proxy t) where {_ <> _ = Proxy; stimes _ _ = Proxy}
instance Monoid (Proxy t) where mempty = Proxy
instance Functor Proxy where fmap _ _ = Proxy
instance Traversable Proxy where traverse _ _ = pure Proxy
instance Applicative Proxy where {pure _ = Proxy; _ <*> _ = Proxy}
instance Alternative Proxy where {empty = Proxy; _ <|> _ = Proxy}
instance Monad Proxy where _ >>= _ = Proxy
instance MonadPlus Proxy
instance Eq1 Proxy where liftEq _ _ _ = True
instance Ord1 Proxy where liftCompare _ _ _ = EQ
instance Show1 Proxy where liftShowsPrec _ _ = showsPrec
instance Read1 Proxy where liftReadsPrec _ _ = readsPrec
