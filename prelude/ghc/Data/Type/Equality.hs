{-# LANGUAGE DataKinds, GADTs, PolyKinds, StandaloneKindSignatures, TypeFamilies, UndecidableInstances #-}

-- | Proofs that two types are equal.
module Data.Type.Equality
  ((:~:) (..), sym, trans, castWith, gcastWith, apply, inner, outer, TestEquality (..), type (==)) where

import Control.Category (Category)
import qualified Control.Category as Category

infix 4 :~:, ==

data a :~: b where
  Refl :: a :~: a

instance Eq (a :~: b) where Refl == Refl = True
instance Ord (a :~: b) where compare Refl Refl = EQ
instance Show (a :~: b) where show Refl = "Refl"
instance a ~ b => Read (a :~: b) where readsPrec _ = readParen False (\text -> [(Refl, rest) | ("Refl", rest) <- lex text])
instance a ~ b => Bounded (a :~: b) where {minBound = Refl; maxBound = Refl}
instance a ~ b => Enum (a :~: b) where
  fromEnum Refl = 0
  toEnum n = if n == 0 then Refl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"
instance Category (:~:) where {id = Refl; (.) = flip trans}

sym :: a :~: b -> b :~: a
sym Refl = Refl

trans :: a :~: b -> b :~: c -> a :~: c
trans Refl Refl = Refl

castWith :: a :~: b -> a -> b
castWith Refl x = x

gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl x = x

apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

inner :: f a :~: g b -> a :~: b
inner Refl = Refl

outer :: f a :~: g b -> f :~: g
outer Refl = Refl

class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

type (==) :: k -> k -> Bool
type family a == b where
  f a == g b = Both (f == g) (a == b)
  a == a = 'True
  a == b = 'False

type family Both (a :: Bool) (b :: Bool) :: Bool where
  Both 'True b = b
  Both 'False b = 'False
  Both a 'True = a
  Both a 'False = 'False
