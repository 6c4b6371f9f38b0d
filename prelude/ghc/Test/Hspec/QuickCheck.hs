-- | Properties as examples.
module Test.Hspec.QuickCheck (prop, modifyArgs, modifyMaxSuccess, modifyMaxDiscardRatio, modifyMaxSize, modifyMaxShrinks) where

import Test.QuickCheck
import Thih.Hspec.Spec

prop :: Testable prop => String -> prop -> Spec
prop name = it name . property

modifyMaxSuccess, modifyMaxDiscardRatio, modifyMaxSize, modifyMaxShrinks :: (Int -> Int) -> SpecWith a -> SpecWith a
modifyMaxSuccess f = modifyArgs (\args -> args {maxSuccess = f (maxSuccess args)})
modifyMaxDiscardRatio f = modifyArgs (\args -> args {maxDiscardRatio = f (maxDiscardRatio args)})
modifyMaxSize f = modifyArgs (\args -> args {maxSize = f (maxSize args)})
modifyMaxShrinks f = modifyArgs (\args -> args {maxShrinks = f (maxShrinks args)})
