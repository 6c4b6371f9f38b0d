-- | Complex numbers.
module Data.Complex (module Thih.Complex) where

import Thih.Complex

deriving instance Foldable Complex
deriving instance Traversable Complex

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (re :+ im) = f re :+ g im

instance Monad Complex where
  (re :+ im) >>= next = realPart (next re) :+ imagPart (next im)
