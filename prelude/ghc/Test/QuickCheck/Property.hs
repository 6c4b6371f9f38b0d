-- | Properties, and the results of single tests.
module Test.QuickCheck.Property
  ( Property (..), Testable (..), Prop, Discard (..), Callback, Result (..), succeeded, failed, rejected, liftBool
  , forAll, forAllShow, forAllBlind, forAllShrink, forAllShrinkShow, forAllShrinkBlind, shrinking
  , (==>), (===), (=/=), (.&.), (.&&.), (.||.), conjoin, disjoin, total, ioProperty, idempotentIOProperty
  , once, again, expectFailure, noShrinking, withMaxSuccess, mapSize, within, mapProp, mapResult
  , verbose, verboseShrinking, counterexample, printTestCase, whenFail, whenFail'
  , label, collect, classify, tabulate, cover, coverTable, checkCoverage, checkCoverageWith, stdConfidence
  ) where

import Thih.QuickCheck.Property
