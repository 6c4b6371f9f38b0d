-- | One runner for the tests of several frameworks.
module Test.Tasty
  (TestName, TestTree, testGroup, defaultMain, adjustOption, localOption, askOption, Timeout (..), mkTimeout, withResource) where

import Thih.Tasty.Tree
