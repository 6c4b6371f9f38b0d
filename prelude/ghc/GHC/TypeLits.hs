{-# LANGUAGE DataKinds, GADTs, NoStarIsType, PolyKinds, TypeFamilies #-}

-- | The numbers and the strings that can stand in types.
module GHC.TypeLits
  ( Nat, KnownNat, natVal, SomeNat (..), someNatVal, sameNat
  , Symbol, KnownSymbol, symbolVal, SomeSymbol (..), someSymbolVal, sameSymbol
  , type (+), type (*), type (^), type (-), Div, Mod, Log2, type (<=), type (<=?), CmpNat
  , ErrorMessage (..), TypeError
  ) where

import Data.Proxy
import Data.Type.Equality
import Thih.Primitive (primAbsent, primCoerce)

data Nat

data Symbol

-- | The literal as a program would write it. The instances for literals are built in, and call 'spelt'.
newtype Spelt a = Spelt String

spelt :: String -> Spelt a
spelt = Spelt

class KnownNat (n :: Nat) where
  natText :: Spelt n

class KnownSymbol (n :: Symbol) where
  symbolText :: Spelt n

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = case natText :: Spelt n of Spelt text -> read text

symbolVal :: forall n proxy. KnownSymbol n => proxy n -> String
symbolVal _ = case symbolText :: Spelt n of Spelt text -> read text

sameNat :: forall a b proxy1 proxy2. (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameNat one other = if natVal one == natVal other then Just (primCoerce (Refl :: a :~: a)) else Nothing

sameSymbol :: forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameSymbol one other = if symbolVal one == symbolVal other then Just (primCoerce (Refl :: a :~: a)) else Nothing

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

data SomeSymbol = forall n. KnownSymbol n => SomeSymbol (Proxy n)

someNatVal :: Integer -> Maybe SomeNat
someNatVal n = if n < 0 then Nothing else Just (primAbsent "`someNatVal` of `GHC.TypeLits`")

someSymbolVal :: String -> SomeSymbol
someSymbolVal _ = primAbsent "`someSymbolVal` of `GHC.TypeLits`"

instance Eq SomeNat where one == other = compare one other == EQ
instance Ord SomeNat where compare (SomeNat one) (SomeNat other) = compare (natVal one) (natVal other)
instance Show SomeNat where showsPrec precedence (SomeNat n) = showsPrec precedence (natVal n)
instance Read SomeNat where
  readsPrec precedence text = [(n, rest) | (value, rest) <- readsPrec precedence text, Just n <- [someNatVal value]]

instance Eq SomeSymbol where one == other = compare one other == EQ
instance Ord SomeSymbol where compare (SomeSymbol one) (SomeSymbol other) = compare (symbolVal one) (symbolVal other)
instance Show SomeSymbol where showsPrec precedence (SomeSymbol n) = showsPrec precedence (symbolVal n)
instance Read SomeSymbol where readsPrec precedence text = [(someSymbolVal s, rest) | (s, rest) <- readsPrec precedence text]

infixl 6 +, -
infixl 7 *, `Div`, `Mod`
infixr 8 ^
infix 4 <=, <=?

-- At literals these are computed by thih/types/arithmetic.py.
type family (a :: Nat) + (b :: Nat) :: Nat where { a + 0 = a; 0 + b = b }
type family (a :: Nat) * (b :: Nat) :: Nat where { a * 0 = 0; 0 * b = 0; a * 1 = a; 1 * b = b }
type family (a :: Nat) ^ (b :: Nat) :: Nat where { a ^ 0 = 1; 1 ^ b = 1; a ^ 1 = a }
type family (a :: Nat) - (b :: Nat) :: Nat where a - 0 = a
type family Div (a :: Nat) (b :: Nat) :: Nat where Div a 1 = a
type family Mod (a :: Nat) (b :: Nat) :: Nat where Mod a 1 = 0
type family Log2 (a :: Nat) :: Nat where {}
type family (a :: Nat) <=? (b :: Nat) :: Bool where { 0 <=? b = 'True; a <=? a = 'True }
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering where CmpNat a a = 'EQ

type a <= b = (a <=? b) ~ 'True

infixl 6 :<>:
infixl 5 :$$:

data ErrorMessage = Text Symbol | forall t. ShowType t | ErrorMessage :<>: ErrorMessage | ErrorMessage :$$: ErrorMessage

-- | It has no equations, so nothing can be proved of it.
type family TypeError (message :: ErrorMessage) :: b where {}
