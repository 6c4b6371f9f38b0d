-- | Assertions, which fail by raising an exception.
module Test.HUnit.Lang
  ( Assertion, assertFailure, assertEqual, Result (..), performTestCase
  , HUnitFailure (..), FailureReason (..), formatFailureReason
  ) where

import Control.Exception
import Control.Monad
import GHC.Stack
import Thih.Testing.Attempt

type Assertion = IO ()

data HUnitFailure = HUnitFailure (Maybe SrcLoc) FailureReason
  deriving (Eq, Show)

instance Exception HUnitFailure

data FailureReason = Reason String | ExpectedButGot (Maybe String) String String
  deriving (Eq, Show)

formatFailureReason :: FailureReason -> String
formatFailureReason (Reason text) = text
formatFailureReason (ExpectedButGot preface expected actual) =
  maybe "" (++ "\n") preface ++ "expected: " ++ expected ++ "\n but got: " ++ actual

-- | An exception inside the message is the test's own, and so must be raised here.
failBecause :: FailureReason -> IO a
failBecause why = evaluate (length (formatFailureReason why)) >> throwIO (HUnitFailure Nothing why)

assertFailure :: String -> IO a
assertFailure = failBecause . Reason

assertEqual :: (Eq a, Show a) => String -> a -> a -> Assertion
assertEqual preface expected actual =
  unless (actual == expected) (failBecause (ExpectedButGot (mfilter (not . null) (Just preface)) (show expected) (show actual)))

data Result = Success | Failure (Maybe SrcLoc) String | Error (Maybe SrcLoc) String
  deriving (Eq, Show)

performTestCase :: Assertion -> IO Result
performTestCase assertion = either judge (const Success) <$> attempt assertion
  where
    judge problem = case fromException problem of
      Just (HUnitFailure place why) -> Failure place (formatFailureReason why)
      Nothing -> Error Nothing (show problem)
