-- | Assertions that read as sentences.
module Test.Hspec.Expectations
  ( Expectation, HasCallStack, expectationFailure, shouldBe, shouldNotBe, shouldSatisfy, shouldNotSatisfy
  , shouldStartWith, shouldEndWith, shouldContain, shouldNotContain, shouldMatchList, shouldReturn, shouldNotReturn
  , Selector, shouldThrow, anyException, anyErrorCall, anyIOException, anyArithException, errorCall
  ) where

import Control.Exception
import Data.List
import Data.Typeable
import GHC.Stack
import Test.HUnit.Base

infix 1 `shouldBe`, `shouldNotBe`, `shouldSatisfy`, `shouldNotSatisfy`, `shouldStartWith`, `shouldEndWith`
infix 1 `shouldContain`, `shouldNotContain`, `shouldMatchList`, `shouldReturn`, `shouldNotReturn`, `shouldThrow`

type Expectation = Assertion

expectationFailure :: String -> Expectation
expectationFailure = assertFailure

shouldBe, shouldNotBe :: (Show a, Eq a) => a -> a -> Expectation
shouldBe = (@?=)
actual `shouldNotBe` other = assertBool ("not expected: " ++ show actual) (actual /= other)

shouldSatisfy, shouldNotSatisfy :: Show a => a -> (a -> Bool) -> Expectation
x `shouldSatisfy` holds = assertBool ("predicate failed on: " ++ show x) (holds x)
x `shouldNotSatisfy` holds = assertBool ("predicate succeeded on: " ++ show x) (not (holds x))

shouldReturn, shouldNotReturn :: (Show a, Eq a) => IO a -> a -> Expectation
action `shouldReturn` expected = action >>= (`shouldBe` expected)
action `shouldNotReturn` other = action >>= (`shouldNotBe` other)

shouldStartWith, shouldEndWith, shouldContain, shouldNotContain, shouldMatchList :: (Show a, Eq a) => [a] -> [a] -> Expectation
shouldStartWith = relating "does not start with" isPrefixOf
shouldEndWith = relating "does not end with" isSuffixOf
shouldContain = relating "does not contain" isInfixOf
shouldNotContain = relating "does contain" (\part -> not . isInfixOf part)
actual `shouldMatchList` expected = assertBool message (null missing && null extra)
  where
    (missing, extra) = (expected \\ actual, actual \\ expected)
    listed items = "[" ++ intercalate ", " (map show items) ++ "]"
    message = unlines $
      ["Actual list is not a permutation of expected list!", "  expected list contains:   " ++ listed expected, "  actual list contains:     " ++ listed actual]
        ++ ["  the missing elements are: " ++ listed missing | not (null missing)]
        ++ ["  the extra elements are:   " ++ listed extra | not (null extra)]

relating :: Show a => String -> (a -> a -> Bool) -> a -> a -> Expectation
relating complaint isPartOf whole part = assertBool (unwords [show whole, complaint, show part]) (part `isPartOf` whole)

-- * Exceptions

type Selector a = a -> Bool

shouldThrow :: forall e a. Exception e => IO a -> Selector e -> Expectation
action `shouldThrow` wanted = try action >>= either judge (\_ -> assertFailure ("did not get expected exception: " ++ name))
  where
    name = show (typeRep (Proxy :: Proxy e))
    judge problem = assertBool ("predicate failed on expected exception: " ++ name ++ " (" ++ show problem ++ ")") (wanted problem)

anyException :: Selector SomeException
anyException _ = True

anyErrorCall :: Selector ErrorCall
anyErrorCall _ = True

anyIOException :: Selector IOException
anyIOException _ = True

anyArithException :: Selector ArithException
anyArithException _ = True

errorCall :: String -> Selector ErrorCall
errorCall expected (ErrorCall message) = message == expected
