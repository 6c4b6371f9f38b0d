-- | Properties in a tree of "Test.Tasty".
module Test.Tasty.QuickCheck
  ( testProperty, testProperties, module Test.QuickCheck
  , QuickCheckTests (..), QuickCheckMaxSize (..), QuickCheckMaxRatio (..), QuickCheckMaxShrinks (..), QuickCheckReplay (..)
  , QuickCheckVerbose (..), QuickCheckShowReplay (..)
  ) where

import Test.QuickCheck hiding
  ( Args (..), Result, quickCheck, quickCheckResult, quickCheckWith, quickCheckWithResult, stdArgs
  , verbose, verboseCheck, verboseCheckResult, verboseCheckWith, verboseCheckWithResult
  , allProperties, forAllProperties, quickCheckAll, verboseCheckAll
  )
import qualified Test.QuickCheck as Q
import Test.QuickCheck.Random
import Thih.Tasty.Tree

newtype QuickCheckTests = QuickCheckTests Int deriving (Eq, Ord, Enum, Num, Real, Integral)
newtype QuickCheckMaxSize = QuickCheckMaxSize Int deriving (Eq, Ord, Enum, Num, Real, Integral)
newtype QuickCheckMaxRatio = QuickCheckMaxRatio Int deriving (Eq, Ord, Enum, Num, Real, Integral)
newtype QuickCheckMaxShrinks = QuickCheckMaxShrinks Int deriving (Eq, Ord, Enum, Num, Real, Integral)
newtype QuickCheckReplay = QuickCheckReplay (Maybe Int)
newtype QuickCheckVerbose = QuickCheckVerbose Bool
newtype QuickCheckShowReplay = QuickCheckShowReplay Bool

instance IsOption QuickCheckTests where defaultValue = QuickCheckTests (Q.maxSuccess Q.stdArgs)
instance IsOption QuickCheckMaxSize where defaultValue = QuickCheckMaxSize (Q.maxSize Q.stdArgs)
instance IsOption QuickCheckMaxRatio where defaultValue = QuickCheckMaxRatio (Q.maxDiscardRatio Q.stdArgs)
instance IsOption QuickCheckMaxShrinks where defaultValue = QuickCheckMaxShrinks (Q.maxShrinks Q.stdArgs)
instance IsOption QuickCheckReplay where defaultValue = QuickCheckReplay Nothing
instance IsOption QuickCheckVerbose where defaultValue = QuickCheckVerbose False
instance IsOption QuickCheckShowReplay where defaultValue = QuickCheckShowReplay False

testProperty :: Testable a => TestName -> a -> TestTree
testProperty name prop = Single name $ \options -> do
  let QuickCheckTests count = lookupOption options
      QuickCheckMaxSize size = lookupOption options
      QuickCheckMaxRatio ratio = lookupOption options
      QuickCheckMaxShrinks shrinks = lookupOption options
      QuickCheckReplay seed = lookupOption options
      QuickCheckVerbose isVerbose = lookupOption options
      args = Q.Args ((\n -> (mkQCGen n, 0)) <$> seed) count ratio size False shrinks
  result <- Q.quickCheckWithResult args (if isVerbose then Q.verbose prop else property prop)
  return (isSuccess result, output result)

testProperties :: TestName -> [(String, Property)] -> TestTree
testProperties name = testGroup name . map (uncurry testProperty)
