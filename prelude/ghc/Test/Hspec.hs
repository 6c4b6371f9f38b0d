-- | Specifications by example.
module Test.Hspec
  ( module Test.Hspec.Expectations, hspec, Spec, SpecWith, Example, Arg, ActionWith, example, runIO, parallel
  , describe, context, it, specify, pending, pendingWith, xdescribe, xcontext, xit, xspecify
  , focus, fdescribe, fcontext, fit, fspecify
  , before, before_, beforeWith, beforeAll, beforeAll_, beforeAllWith, after, after_, afterAll, afterAll_
  , around, around_, aroundWith, aroundAll, aroundAll_, aroundAllWith, mapSubject, ignoreSubject
  ) where

import Test.Hspec.Expectations
import Test.Hspec.Runner
import Thih.Hspec.Spec
