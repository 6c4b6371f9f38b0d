-- | Trees of unit tests, and how to run one.
module Test.HUnit.Base
  ( Assertion, assertFailure, assertEqual, assertBool, assertString, Assertable (..), ListAssertable (..)
  , AssertionPredicate, AssertionPredicable (..), (@?), (@=?), (@?=)
  , Test (..), Testable (..), (~?), (~=?), (~?=), (~:)
  , Counts (..), State (..), Path, Node (..), testCaseCount, testCasePaths, ReportStart, ReportProblem, performTest
  ) where

import Control.Monad
import GHC.Stack
import Test.HUnit.Lang

infix 1 @?, @=?, @?=, ~?, ~=?, ~?=
infixr 0 ~:

-- * Assertions

assertBool :: String -> Bool -> Assertion
assertBool message holds = unless holds (assertFailure message)

assertString :: String -> Assertion
assertString message = assertBool message (null message)

class Assertable t where
  assert :: t -> Assertion

instance Assertable () where assert = return
instance Assertable Bool where assert = assertBool ""
instance ListAssertable t => Assertable [t] where assert = listAssert
instance Assertable t => Assertable (IO t) where assert = (>>= assert)

class ListAssertable t where
  listAssert :: [t] -> Assertion

instance ListAssertable Char where listAssert = assertString

type AssertionPredicate = IO Bool

class AssertionPredicable t where
  assertionPredicate :: t -> AssertionPredicate

instance AssertionPredicable Bool where assertionPredicate = return
instance AssertionPredicable t => AssertionPredicable (IO t) where assertionPredicate = (>>= assertionPredicate)

(@?) :: AssertionPredicable t => t -> String -> Assertion
condition @? message = assertionPredicate condition >>= assertBool message

(@=?), (@?=) :: (Eq a, Show a) => a -> a -> Assertion
(@=?) = assertEqual ""
(@?=) = flip (@=?)

-- * Tests

data Test = TestCase Assertion | TestList [Test] | TestLabel String Test

instance Show Test where
  show (TestCase _) = "TestCase _"
  show (TestList tests) = "TestList " ++ show tests
  show (TestLabel name inner) = "TestLabel " ++ name ++ " " ++ show inner

class Testable t where
  test :: t -> Test

instance Testable Test where test = id
instance Assertable t => Testable (IO t) where test = TestCase . assert
instance Testable t => Testable [t] where test = TestList . map test

(~?) :: AssertionPredicable t => t -> String -> Test
condition ~? message = TestCase (condition @? message)

(~=?), (~?=) :: (Eq a, Show a) => a -> a -> Test
expected ~=? actual = TestCase (expected @=? actual)
(~?=) = flip (~=?)

(~:) :: Testable t => String -> t -> Test
name ~: inner = TestLabel name (test inner)

-- * Running

data Counts = Counts {cases, tried, errors, failures :: Int}
  deriving (Eq, Show, Read)

data State = State {path :: Path, counts :: Counts}
  deriving (Eq, Show, Read)

-- | From a test case up to the root.
type Path = [Node]

data Node = ListItem Int | Label String
  deriving (Eq, Show, Read)

leaves :: Path -> Test -> [(Path, Assertion)]
leaves above (TestCase assertion) = [(above, assertion)]
leaves above (TestList tests) = concat (zipWith (\place -> leaves (ListItem place : above)) [0 ..] tests)
leaves above (TestLabel name inner) = leaves (Label name : above) inner

testCaseCount :: Test -> Int
testCaseCount = length . testCasePaths

testCasePaths :: Test -> [Path]
testCasePaths = map fst . leaves []

type ReportStart us = State -> us -> IO us

type ReportProblem us = Maybe SrcLoc -> String -> State -> us -> IO us

performTest :: ReportStart us -> ReportProblem us -> ReportProblem us -> us -> Test -> IO (Counts, us)
performTest onStart onError onFailure start tests = foldM step (Counts (testCaseCount tests) 0 0 0, start) (leaves [] tests)
  where
    step (before, user) (place, assertion) = do
      started <- onStart (State place before) user
      result <- performTestCase assertion
      let after = before {tried = tried before + 1}
          reporting report latest = (latest,) <$> report (State place latest) started
      case result of
        Success -> return (after, started)
        Failure at message -> reporting (onFailure at message) after {failures = failures after + 1}
        Error at message -> reporting (onError at message) after {errors = errors after + 1}
