{-# LANGUAGE PolyKinds, TypeFamilies #-}

-- | The classes alone, so that a method can have a generic default without loading the representations.
module Thih.Generics.Class where

import Data.Kind (Type)

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a
