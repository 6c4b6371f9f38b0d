-- | Unit tests in a tree of "Test.Tasty". The assertions are like those of "Test.HUnit", but are not the same.
module Test.Tasty.HUnit
  ( testCase, testCaseInfo, testCaseSteps, Assertion, assertFailure, assertBool, assertEqual, assertString
  , (@=?), (@?=), (@?), Assertable (..), AssertionPredicate, AssertionPredicable (..), HUnitFailure (..), HasCallStack
  ) where

import Control.Exception (Exception, catch, throwIO)
import Control.Monad (unless)
import Data.IORef
import GHC.Stack
import Thih.Tasty.Tree

infix 1 @?, @=?, @?=

-- * Assertions

type Assertion = IO ()

data HUnitFailure = HUnitFailure (Maybe SrcLoc) String
  deriving (Eq, Show)

instance Exception HUnitFailure

assertFailure :: String -> IO a
assertFailure = throwIO . HUnitFailure Nothing

assertBool :: String -> Bool -> Assertion
assertBool message holds = unless holds (assertFailure message)

assertString :: String -> Assertion
assertString message = assertBool message (null message)

assertEqual :: (Eq a, Show a) => String -> a -> a -> Assertion
assertEqual preface expected actual =
  assertBool (unlines [preface | not (null preface)] ++ "expected: " ++ show expected ++ "\n but got: " ++ show actual) (actual == expected)

(@=?), (@?=) :: (Eq a, Show a) => a -> a -> Assertion
(@=?) = assertEqual ""
(@?=) = flip (@=?)

(@?) :: AssertionPredicable t => t -> String -> Assertion
condition @? message = assertionPredicate condition >>= assertBool message

class Assertable t where
  assert :: t -> Assertion

instance Assertable () where assert = return
instance Assertable Bool where assert = assertBool ""
instance Assertable String where assert = assertString
instance Assertable t => Assertable (IO t) where assert = (>>= assert)

type AssertionPredicate = IO Bool

class AssertionPredicable t where
  assertionPredicate :: t -> IO Bool

instance AssertionPredicable Bool where assertionPredicate = return
instance AssertionPredicable t => AssertionPredicable (IO t) where assertionPredicate = (>>= assertionPredicate)

-- * Tests

outcomeOf :: IO String -> IO (Bool, String)
outcomeOf test = ((True,) <$> test) `catch` \(HUnitFailure _ why) -> return (False, why)

testCase :: TestName -> Assertion -> TestTree
testCase name assertion = testCaseInfo name ("" <$ assertion)

testCaseInfo :: TestName -> IO String -> TestTree
testCaseInfo name = Single name . const . outcomeOf

testCaseSteps :: TestName -> ((String -> IO ()) -> Assertion) -> TestTree
testCaseSteps name assertion = Single name $ \_ -> do
  taken <- newIORef []
  (passed, remarks) <- outcomeOf ("" <$ assertion (modifyIORef taken . (:)))
  (\names -> (passed, unlines (reverse names ++ map ("  " ++) (lines remarks)))) <$> readIORef taken
