-- | One runner for the tests of several frameworks.
module Test.Tasty
  ( TestName, TestTree, testGroup, defaultMain, defaultMainWithIngredients, defaultIngredients
  , adjustOption, localOption, askOption, Timeout (..), mkTimeout, withResource, DependencyType (..), after
  ) where

import Thih.Tasty.Tree
