-- | Properties: generators of a test, with the smaller tests to try if it fails.
module Thih.QuickCheck.Property where

import Control.DeepSeq
import Control.Exception
import Control.Monad
import Data.Maybe
import System.Timeout
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Gen
import Test.QuickCheck.Gen.Unsafe
import Thih.Testing.Attempt

infixr 0 ==>
infixr 1 .&., .&&., .||.
infix 4 ===, =/=

-- * Results

type AnException = SomeException

data Confidence = Confidence {certainty :: Integer, tolerance :: Double}
  deriving (Show)

stdConfidence :: Confidence
stdConfidence = Confidence {certainty = 10 ^ 9, tolerance = 0.9}

-- | What one test found, and what it asks of the run. A discarded test has no 'ok'.
data Result = MkResult
  { ok :: Maybe Bool
  , expect :: Bool
  , reason :: String
  , theException :: Maybe AnException
  , abort :: Bool
  , maybeNumTests :: Maybe Int
  , maybeCheckCoverage :: Maybe Confidence
  , labels :: [String]
  , classes :: [String]
  , tables :: [(String, String)]
  , requiredCoverage :: [(Maybe String, String, Double)]
  , callbacks :: [Callback]
  , testCase :: [String]
  }

data Callback
  = -- | A line of the counterexample.
    Line String
  | AfterLastFailure (IO ())
  | -- | Is given the means to print a line, and the result of each test.
    AfterEachTest ((String -> IO ()) -> Result -> IO ())

succeeded, failed, rejected :: Result
succeeded = MkResult (Just True) True "" Nothing True Nothing Nothing [] [] [] [] [] []
failed = succeeded {ok = Just False}
rejected = succeeded {ok = Nothing}

liftBool :: Bool -> Result
liftBool holds = if holds then succeeded else failed {reason = "Falsified"}

data Discard = Discard

discardMessage :: String
discardMessage = "DISCARD. You should not see this exception, it is internal to QuickCheck."

discard :: a
discard = error discardMessage

raised :: SomeException -> Result
raised problem = case fromException problem of
  Just (ErrorCall text) | text == discardMessage -> rejected {theException = Just problem}
  _ -> failed {reason = describe "Exception" problem, theException = Just problem}

describe :: String -> SomeException -> String
describe heading problem = heading ++ ":" ++ case lines (show problem) of
  several@(_ : _ : _) -> "\n" ++ unlines (map ("  " ++) several)
  _ -> " '" ++ show problem ++ "'"

-- | The text, or what went wrong in computing it.
safely :: String -> IO String
safely text = either (describe "Exception thrown while showing test case") id <$> attempt (evaluate (force text))

-- * Tests

-- | Performing it gives a result, and the smaller tests.
newtype Prop = Prop (IO (Result, [Prop]))

-- | An exception is a failure like any other.
perform :: Prop -> IO (Result, [Prop])
perform test = either (\problem -> (raised problem, [])) id <$> attempt settled
  where
    settled = case test of
      Prop action -> action >>= \outcome@(result, _) -> evaluate (ok result == Just True) >> return outcome

revise :: (Result -> Result) -> Prop -> Prop
revise change test = Prop $ do
  (result, smaller) <- perform test
  return (change result, map (revise change) smaller)

withoutShrinks :: Prop -> Prop
withoutShrinks test = Prop ((\(result, _) -> (result, [])) <$> perform test)

newtype Property = MkProperty {unProperty :: Gen Prop}

class Testable prop where
  property :: prop -> Property
  propertyForAllShrinkShow :: Gen a -> (a -> [a]) -> (a -> [String]) -> (a -> prop) -> Property
  propertyForAllShrinkShow gen smaller display f =
    forAllShrinkBlind gen smaller (\x -> foldr counterexample (property (f x)) (display x))

instance Testable Property where property = id
instance Testable Prop where property = MkProperty . return
instance Testable Result where property result = property (Prop (return (result, [])))
instance Testable Bool where property = property . liftBool
instance Testable () where property () = property succeeded
instance Testable Discard where property _ = property rejected
instance Testable prop => Testable (Maybe prop) where property = maybe (property Discard) property

instance Testable prop => Testable (Gen prop) where
  property gen = MkProperty (gen >>= unProperty . again)

-- All the arguments of a function are shrunk together, so that a later one can make room for an earlier one.
instance (Arbitrary a, Show a, Testable prop) => Testable (a -> prop) where
  property = propertyForAllShrinkShow arbitrary shrink (\x -> [show x])
  propertyForAllShrinkShow gen smaller display f =
    propertyForAllShrinkShow
      (liftM2 (,) gen arbitrary) (liftShrink2 smaller shrink) (\(x, y) -> display x ++ [show y]) (uncurry f)

-- | The property is looked at only when its test is performed, where exceptions are caught.
mapProp :: Testable prop => (Prop -> Prop) -> prop -> Property
mapProp change prop = MkProperty (MkGen (\seed size -> change (unGen (unProperty (property prop)) seed size)))

mapResult :: Testable prop => (Result -> Result) -> prop -> Property
mapResult = mapProp . revise

ioProperty, idempotentIOProperty :: Testable prop => IO prop -> Property
ioProperty = idempotentIOProperty . fmap noShrinking
idempotentIOProperty action = MkProperty ((\later -> Prop (later >>= perform)) <$> promote (unProperty . property <$> action))

-- * Quantifiers

shrinking :: Testable prop => (a -> [a]) -> a -> (a -> prop) -> Property
shrinking smaller start f = MkProperty $ delay >>= \generated ->
  let from x = Prop $ do
        (result, inner) <- perform (generated (unProperty (property (f x))))
        return (result, map from (smaller x) ++ inner)
   in return (from start)

forAllShrinkBlind :: Testable prop => Gen a -> (a -> [a]) -> (a -> prop) -> Property
forAllShrinkBlind gen smaller f = again (MkProperty (gen >>= \x -> unProperty (shrinking smaller x f)))

forAllShrinkShow :: Testable prop => Gen a -> (a -> [a]) -> (a -> String) -> (a -> prop) -> Property
forAllShrinkShow gen smaller display f = forAllShrinkBlind gen smaller (\x -> counterexample (display x) (f x))

forAllShrink :: (Show a, Testable prop) => Gen a -> (a -> [a]) -> (a -> prop) -> Property
forAllShrink gen smaller = forAllShrinkShow gen smaller show

forAllShow :: Testable prop => Gen a -> (a -> String) -> (a -> prop) -> Property
forAllShow gen = forAllShrinkShow gen shrinkNothing

forAllBlind :: Testable prop => Gen a -> (a -> prop) -> Property
forAllBlind gen = forAllShrinkBlind gen shrinkNothing

forAll :: (Show a, Testable prop) => Gen a -> (a -> prop) -> Property
forAll gen = forAllShow gen show

-- * Connectives

(==>) :: Testable prop => Bool -> prop -> Property
premise ==> prop = if premise then property prop else property Discard

(===), (=/=) :: (Eq a, Show a) => a -> a -> Property
x === y = comparison (x == y) x y (x == y)
x =/= y = comparison (x /= y) x y (not (x /= y))

comparison :: Show a => Bool -> a -> a -> Bool -> Property
comparison holds x y equal = counterexample (show x ++ (if equal then " == " else " /= ") ++ show y) holds

total :: NFData a => a -> Property
total = property . rnf

(.&.), (.&&.), (.||.) :: (Testable prop1, Testable prop2) => prop1 -> prop2 -> Property
one .&. other = forAllShow arbitrary (\first -> if first then "LHS" else "RHS") (\first -> if first then property one else property other)
one .&&. other = conjoin [property one, property other]
one .||. other = disjoin [property one, property other]

combining :: Testable prop => (Prop -> Prop -> Prop) -> Result -> [prop] -> Property
combining combine neutral props =
  again (MkProperty (foldr combine (Prop (return (neutral, []))) <$> mapM (unProperty . property) props))

conjoin, disjoin :: Testable prop => [prop] -> Property
conjoin = combining both succeeded
  where
    both one other = Prop $ perform one >>= \outcome@(first, _) -> case ok first of
      _ | not (expect first) -> return (failed {reason = "expectFailure may not occur inside a conjunction"}, [])
      Just False -> return outcome
      Just True -> perform (revise (after first) other)
      Nothing -> perform (revise (\second -> if ok second == Just False then second else neither first second) other)
    neither first second = rejected {theException = theException first `mplus` theException second}
    after first second = (withStatistics first second) {callbacks = filter isEager (callbacks first) ++ callbacks second}
    isEager callback = case callback of { AfterEachTest _ -> True; _ -> False }
disjoin = combining oneOf failed
  where
    oneOf one other = Prop $ perform one >>= \outcome@(first, smaller) -> case ok first of
      _ | not (expect first) -> return (failed {reason = "expectFailure may not occur inside a disjunction"}, [])
      Just True -> return outcome
      _ -> do
        (second, others) <- perform other
        return (orElse first second, map (`oneOf` other) smaller ++ map (revise (orElse first)) others)
    orElse first second = case (ok first, ok second) of
      (Just False, Just False) ->
        first
          { reason = reason first ++ concat [", " | all (not . null . reason) [first, second]] ++ reason second
          , theException = theException first `mplus` theException second
          , callbacks = callbacks first ++ [Line ""] ++ callbacks second
          , testCase = testCase first ++ testCase second
          }
      (Nothing, Just False) -> first
      _ -> second

withStatistics :: Result -> Result -> Result
withStatistics extra result =
  result
    { labels = labels extra ++ labels result
    , classes = classes extra ++ classes result
    , tables = tables extra ++ tables result
    , requiredCoverage = requiredCoverage extra ++ requiredCoverage result
    }

-- * Steering the run

once, again, expectFailure, noShrinking, checkCoverage, verbose, verboseShrinking :: Testable prop => prop -> Property
once = mapResult (\result -> result {abort = True})
again = mapResult (\result -> result {abort = False})
expectFailure = mapResult (\result -> result {expect = False})
noShrinking = mapProp withoutShrinks
checkCoverage = checkCoverageWith stdConfidence
verbose = narrating (const True)
verboseShrinking = narrating (== Just False)

withMaxSuccess :: Testable prop => Int -> prop -> Property
withMaxSuccess !count = mapResult (\result -> result {maybeNumTests = Just count})

checkCoverageWith :: Testable prop => Confidence -> prop -> Property
checkCoverageWith confidence = mapResult (\result -> result {maybeCheckCoverage = Just confidence})

mapSize :: Testable prop => (Int -> Int) -> prop -> Property
mapSize f = MkProperty . scale f . unProperty . property

within :: Testable prop => Int -> prop -> Property
within microseconds = mapProp timed
  where
    timed test = Prop (maybe (late, []) (fmap (map timed)) <$> timeout microseconds (perform test))
    late = failed {reason = "Timeout of " ++ show microseconds ++ " microseconds exceeded."}

-- * Reporting

calling :: Testable prop => Callback -> prop -> Property
calling callback = mapResult (\result -> result {callbacks = callback : callbacks result})

counterexample, printTestCase :: Testable prop => String -> prop -> Property
counterexample text = mapResult (\result -> result {callbacks = Line text : callbacks result, testCase = text : testCase result})
printTestCase = counterexample

whenFail, whenFail' :: Testable prop => IO () -> prop -> Property
whenFail = calling . AfterLastFailure
whenFail' action = calling (AfterEachTest (\_ result -> when (ok result == Just False) action))

narrating :: Testable prop => (Maybe Bool -> Bool) -> prop -> Property
narrating wanted = mapResult $ \result ->
  let narrate say final = when (wanted (ok final)) $ do
        say (maybe "Skipped (precondition false):" (\passed -> if passed then "Passed:" else "Failed:") (ok final))
        sequence_ [safely text >>= say | Line text <- callbacks result]
        say ""
   in result {callbacks = AfterEachTest narrate : callbacks result}

-- * Statistics

label :: Testable prop => String -> prop -> Property
label text = text `deepseq` mapResult (withStatistics succeeded {labels = [text]})

collect :: (Show a, Testable prop) => a -> prop -> Property
collect = label . show

classify :: Testable prop => Bool -> String -> prop -> Property
classify False _ = property
classify True text = text `deepseq` mapResult (withStatistics succeeded {classes = [text]})

tabulate :: Testable prop => String -> [String] -> prop -> Property
tabulate table values = (table, values) `deepseq` mapResult (withStatistics succeeded {tables = map (table,) values})

cover :: Testable prop => Double -> Bool -> String -> prop -> Property
cover percent holds text =
  mapResult (withStatistics succeeded {requiredCoverage = [(Nothing, text, percent / 100)]}) . classify holds text

coverTable :: Testable prop => String -> [(String, Double)] -> prop -> Property
coverTable table shares =
  mapResult (withStatistics succeeded {requiredCoverage = [(Just table, text, percent / 100) | (text, percent) <- shares]})
