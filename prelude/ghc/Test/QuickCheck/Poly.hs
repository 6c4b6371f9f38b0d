-- | Types to put in place of the variables of a polymorphic property.
module Test.QuickCheck.Poly (A (..), B (..), C (..), OrdA (..), OrdB (..), OrdC (..)) where

import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Gen

positive :: Gen Integer
positive = (+ 1) . abs <$> arbitrary

smaller :: Integer -> [Integer]
smaller = filter (> 0) . shrink

newtype A = A {unA :: Integer} deriving (Eq, CoArbitrary)
instance Show A where showsPrec precedence = showsPrec precedence . unA
instance Arbitrary A where { arbitrary = A <$> positive; shrink = shrinkMapBy A unA smaller }

newtype B = B {unB :: Integer} deriving (Eq, CoArbitrary)
instance Show B where showsPrec precedence = showsPrec precedence . unB
instance Arbitrary B where { arbitrary = B <$> positive; shrink = shrinkMapBy B unB smaller }

newtype C = C {unC :: Integer} deriving (Eq, CoArbitrary)
instance Show C where showsPrec precedence = showsPrec precedence . unC
instance Arbitrary C where { arbitrary = C <$> positive; shrink = shrinkMapBy C unC smaller }

newtype OrdA = OrdA {unOrdA :: Integer} deriving (Eq, Ord, Num, CoArbitrary)
instance Show OrdA where showsPrec precedence = showsPrec precedence . unOrdA
instance Arbitrary OrdA where { arbitrary = OrdA <$> positive; shrink = shrinkMapBy OrdA unOrdA smaller }

newtype OrdB = OrdB {unOrdB :: Integer} deriving (Eq, Ord, Num, CoArbitrary)
instance Show OrdB where showsPrec precedence = showsPrec precedence . unOrdB
instance Arbitrary OrdB where { arbitrary = OrdB <$> positive; shrink = shrinkMapBy OrdB unOrdB smaller }

newtype OrdC = OrdC {unOrdC :: Integer} deriving (Eq, Ord, Num, CoArbitrary)
instance Show OrdC where showsPrec precedence = showsPrec precedence . unOrdC
instance Arbitrary OrdC where { arbitrary = OrdC <$> positive; shrink = shrinkMapBy OrdC unOrdC smaller }
