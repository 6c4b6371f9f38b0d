-- | Testing properties on random data, after Claessen and Hughes (2000).
module Test.QuickCheck
  ( module Test.QuickCheck.All, module Test.QuickCheck.Arbitrary, module Test.QuickCheck.Function
  , module Test.QuickCheck.Gen
  , module Test.QuickCheck.Modifiers, module Test.QuickCheck.Property, module Test.QuickCheck.Test
  , module Test.QuickCheck.Features, Property, Confidence (..), discard
  ) where

import Test.QuickCheck.All
import Test.QuickCheck.Arbitrary hiding (GSubterms, RecursivelyShrink)
import Test.QuickCheck.Features hiding (features, prop_noNewFeatures)
import Test.QuickCheck.Function hiding ((:->), apply, functionEitherWith, functionMapWith, functionPairWith)
import Test.QuickCheck.Gen hiding (MkGen, chooseInt64, chooseUpTo, chooseWord64, unGen)
import Test.QuickCheck.Modifiers
import Test.QuickCheck.Property hiding
  (Callback, Prop, Property (..), Result (..), failed, liftBool, mapProp, mapResult, rejected, succeeded)
import Test.QuickCheck.Test
import Thih.QuickCheck.Property (Confidence (..), Property, discard)
