-- | Unit tests in a tree of "Test.Tasty".
module Test.Tasty.HUnit
  ( testCase, testCaseInfo, testCaseSteps, Assertion, assertFailure, assertBool, assertEqual, assertString
  , (@=?), (@?=), (@?), Assertable (..), AssertionPredicate, AssertionPredicable (..), HasCallStack
  ) where

import Control.Exception (catch)
import Data.IORef
import GHC.Stack
import Test.HUnit.Base hiding (Assertable (..))
import Test.HUnit.Lang
import Thih.Tasty.Tree

class Assertable t where
  assert :: t -> Assertion

instance Assertable () where assert = return
instance Assertable Bool where assert = assertBool ""
instance Assertable String where assert = assertString
instance Assertable t => Assertable (IO t) where assert = (>>= assert)

outcomeOf :: IO String -> IO (Bool, String)
outcomeOf test = ((True,) <$> test) `catch` \(HUnitFailure _ why) -> return (False, formatFailureReason why)

testCase :: TestName -> Assertion -> TestTree
testCase name assertion = testCaseInfo name ("" <$ assertion)

testCaseInfo :: TestName -> IO String -> TestTree
testCaseInfo name = Single name . const . outcomeOf

testCaseSteps :: TestName -> ((String -> IO ()) -> Assertion) -> TestTree
testCaseSteps name assertion = Single name $ \_ -> do
  taken <- newIORef []
  (passed, remarks) <- outcomeOf ("" <$ assertion (modifyIORef taken . (:)))
  (\names -> (passed, unlines (reverse names ++ map ("  " ++) (lines remarks)))) <$> readIORef taken
