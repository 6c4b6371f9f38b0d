{-# LANGUAGE DataKinds, DerivingVia, GADTs, TypeFamilies #-}
import Data.Monoid
import Data.Proxy
import GHC.TypeLits

newtype Score = Score Int
  deriving (Semigroup, Monoid) via Sum Int
  deriving stock Show

newtype Loud a = Loud a

instance Enum a => Show (Loud a) where
  show (Loud a) = replicate (fromEnum a) '!'

data Level = Low | Middle | High deriving Enum

deriving via Loud Level instance Show Level

data Vec (n :: Nat) a where
  Nil :: Vec 0 a
  Cons :: a -> Vec n a -> Vec (n + 1) a

first :: Vec (n + 1) a -> a
first (Cons x _) = x

main = do
  print (Score 1 <> Score 2 <> mempty, High)
  print (first (Cons 'a' (Cons 'b' Nil)), natVal (Proxy :: Proxy (2 ^ 5 - 1)))
