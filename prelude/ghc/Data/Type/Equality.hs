{-# LANGUAGE DataKinds, GADTs, PolyKinds, TypeFamilies, UndecidableInstances #-}

-- | Proofs that two types are equal.
module Data.Type.Equality
  ( (:~:) (..), (:~~:) (..), type (~~), type (==), TestEquality (..)
  , sym, trans, castWith, gcastWith, apply, inner, outer
  ) where

import Control.Category (Category)
import qualified Control.Category as Category
import Data.Kind
import Data.Type.Bool

infix 4 :~:, :~~:, ~~, ==

data a :~: b where
  Refl :: a :~: a

-- | An equality whose sides need not be known to have one kind.
type (:~~:) :: j -> k -> Type
data a :~~: b where
  HRefl :: a :~~: a

-- | The kind checker knows this name, and reads it as a @~@ between types of any two kinds.
class (a :: j) ~~ (b :: k)

type (==) :: k -> k -> Bool
type family a == b where
  f a == g b = f == g && a == b
  a == a = 'True
  _ == _ = 'False

class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

sym :: a :~: b -> b :~: a
sym Refl = Refl

trans :: a :~: b -> b :~: c -> a :~: c
trans Refl proof = proof

castWith :: a :~: b -> a -> b
castWith Refl = id

gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl result = result

apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

inner :: f a :~: g b -> a :~: b
inner Refl = Refl

outer :: f a :~: g b -> f :~: g
outer Refl = Refl

deriving instance Eq (a :~: b)
deriving instance Ord (a :~: b)
deriving instance Show (a :~: b)
deriving instance a ~ b => Read (a :~: b)
deriving instance a ~ b => Bounded (a :~: b)

instance a ~ b => Enum (a :~: b) where
  fromEnum Refl = 0
  toEnum n = if n == 0 then Refl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"

deriving instance Eq (a :~~: b)
deriving instance Ord (a :~~: b)
deriving instance Show (a :~~: b)
deriving instance a ~~ b => Read (a :~~: b)
deriving instance a ~~ b => Bounded (a :~~: b)

instance a ~~ b => Enum (a :~~: b) where
  fromEnum HRefl = 0
  toEnum n = if n == 0 then HRefl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"

instance TestEquality ((:~:) a) where testEquality Refl Refl = Just Refl
instance TestEquality ((:~~:) a) where testEquality HRefl HRefl = Just Refl

instance Category (:~:) where {id = Refl; (.) = flip trans}
instance Category (:~~:) where {id = HRefl; HRefl . proof = proof}
