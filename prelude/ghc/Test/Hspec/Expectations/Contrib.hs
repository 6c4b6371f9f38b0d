-- | Tests of an 'Either', to be used with @shouldSatisfy@.
module Test.Hspec.Expectations.Contrib (isLeft, isRight) where

import Data.Either
