module Thih.Bridge.Data_Functor_Compose__Test_QuickCheck_Arbitrary () where

import Data.Functor.Compose
import Test.QuickCheck.Arbitrary

instance (Arbitrary1 f, Arbitrary1 g) => Arbitrary1 (Compose f g) where
  liftArbitrary = fmap Compose . liftArbitrary . liftArbitrary
  liftShrink = shrinkMapBy Compose getCompose . liftShrink . liftShrink

instance (Arbitrary1 f, Arbitrary1 g, Arbitrary a) => Arbitrary (Compose f g a) where { arbitrary = arbitrary1; shrink = shrink1 }
