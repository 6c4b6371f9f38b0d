-- | Running a property, shrinking its counterexample, and reporting.
module Test.QuickCheck.Test
  ( Args (..), Result (..), stdArgs, isSuccess
  , quickCheck, quickCheckWith, quickCheckResult, quickCheckWithResult
  , verboseCheck, verboseCheckWith, verboseCheckResult, verboseCheckWithResult
  ) where

import Control.Exception
import Control.Monad
import Data.IORef
import Data.Map (Map)
import Data.Maybe
import Data.Set (Set)
import qualified Data.Set as Set
import System.Random (split)
import Test.QuickCheck.Gen
import Test.QuickCheck.Random
import Thih.QuickCheck.Property (AnException, Callback (..), Prop, Property (..), Testable (..), ok, perform, safely, verbose)
import qualified Thih.QuickCheck.Property as P
import Thih.QuickCheck.Statistics
import Thih.Testing.Attempt

data Args = Args
  {replay :: Maybe (QCGen, Int), maxSuccess :: Int, maxDiscardRatio :: Int, maxSize :: Int, chatty :: Bool, maxShrinks :: Int}
  deriving (Show, Read)

stdArgs :: Args
stdArgs = Args {replay = Nothing, maxSuccess = 100, maxDiscardRatio = 10, maxSize = 100, chatty = True, maxShrinks = maxBound}

data Result
  = Success
      { numTests :: Int, numDiscarded :: Int
      , labels :: !(Map [String] Int), classes :: !(Map String Int), tables :: !(Map String (Map String Int)), output :: String
      }
  | GaveUp
      { numTests :: Int, numDiscarded :: Int
      , labels :: !(Map [String] Int), classes :: !(Map String Int), tables :: !(Map String (Map String Int)), output :: String
      }
  | Failure
      { numTests :: Int, numDiscarded :: Int, numShrinks :: Int, numShrinkTries :: Int, numShrinkFinal :: Int
      , usedSeed :: QCGen, usedSize :: Int, reason :: String, theException :: Maybe AnException, output :: String
      , failingTestCase :: [String], failingLabels :: [String], failingClasses :: Set String
      }
  | NoExpectedFailure
      { numTests :: Int, numDiscarded :: Int
      , labels :: !(Map [String] Int), classes :: !(Map String Int), tables :: !(Map String (Map String Int)), output :: String
      }
  deriving (Show)

isSuccess :: Result -> Bool
isSuccess result = case result of { Success {} -> True; _ -> False }

quickCheck, verboseCheck :: Testable prop => prop -> IO ()
quickCheck = quickCheckWith stdArgs
verboseCheck = quickCheck . verbose

quickCheckWith, verboseCheckWith :: Testable prop => Args -> prop -> IO ()
quickCheckWith args = void . quickCheckWithResult args
verboseCheckWith args = quickCheckWith args . verbose

quickCheckResult, verboseCheckResult :: Testable prop => prop -> IO Result
quickCheckResult = quickCheckWithResult stdArgs
verboseCheckResult = quickCheckResult . verbose

quickCheckWithResult, verboseCheckWithResult :: Testable prop => Args -> prop -> IO Result
verboseCheckWithResult args = quickCheckWithResult args . verbose
quickCheckWithResult args prop = do
  seed <- maybe newQCGen (return . fst) (replay args)
  said <- newIORef []
  let say line = modifyIORef said (line :) >> when (chatty args) (putStrLn line)
  result <- continue (Run args say (property prop)) (Progress seed noStatistics 0 0 P.succeeded {P.abort = False})
  text <- unlines . reverse <$> readIORef said
  return result {output = text}

-- * The loop

data Run = Run {settings :: Args, sayLine :: String -> IO (), subject :: Property}

-- | The latest result says what the property asks of the run.
data Progress = Progress {nextSeed :: QCGen, statistics :: !Statistics, discarded :: !Int, discardedLately :: !Int, latest :: P.Result}

continue :: Run -> Progress -> IO Result
continue run progress
  | P.abort (latest progress) = (if isJust (ok (latest progress)) then finish else giveUp) run progress
  | done >= enough = case confidenceOf progress of
      Nothing -> finish run progress
      Just confidence
        | done `notElem` takeWhile (<= done) (iterate (* 2) (max 1 enough)) -> orGiveUp
        | all (isCovered confidence) shares -> finish run progress
        | any (isUncovered (Just confidence)) shares -> reportCoverage run progress
        | otherwise -> orGiveUp
  | otherwise = orGiveUp
  where
    done = passed (statistics progress)
    enough = fromMaybe (maxSuccess (settings run)) (P.maybeNumTests (latest progress))
    shares = coverages (statistics progress)
    orGiveUp = (if discarded progress >= maxDiscardRatio (settings run) * max done enough then giveUp else testOnce) run progress

confidenceOf :: Progress -> Maybe P.Confidence
confidenceOf = P.maybeCheckCoverage . latest

-- | Sizes climb to the greatest again and again; a last, shorter climb takes longer steps.
sizeFor :: Args -> Progress -> Int
sizeFor args progress = case replay args of
  Just (_, size) | done == 0 && discardedLately progress == 0 -> size
  _ | top <= 0 -> 0
    | otherwise -> min top (climbed + discardedLately progress `div` 10)
  where
    done = passed (statistics progress)
    top = maxSize args
    lastClimb = maxSuccess args `mod` top
    isInLastClimb = done >= maxSuccess args - lastClimb && done < maxSuccess args
    climbed = if isInLastClimb then done `mod` top * top `div` lastClimb else done `mod` top

testOnce :: Run -> Progress -> IO Result
testOnce run progress = do
  let (seed, later) = split (nextSeed progress)
  outcome@(result, _) <- observe run (unGen (unProperty (subject run)) seed (sizeFor (settings run) progress))
  let asked = result
        { P.maybeNumTests = P.maybeNumTests result `mplus` P.maybeNumTests (latest progress)
        , P.maybeCheckCoverage = P.maybeCheckCoverage result `mplus` confidenceOf progress
        }
      moved = progress {nextSeed = later, latest = asked}
  case ok result of
    Just True -> continue run moved {statistics = counting result (statistics progress), discardedLately = 0}
    Nothing -> continue run moved {discarded = discarded progress + 1, discardedLately = discardedLately progress + 1}
    Just False -> minimize run (Shrinks 0 0 0) outcome >>= reportFailure run progress

observe :: Run -> Prop -> IO (P.Result, [Prop])
observe run test = do
  outcome@(result, _) <- perform test
  sequence_ [callback (sayLine run) result | AfterEachTest callback <- P.callbacks result]
  return outcome

-- * Shrinking

-- | The steps that kept the failure, the tries that lost it before the latest such step, and those since.
data Shrinks = Shrinks !Int !Int !Int

minimize :: Run -> Shrinks -> (P.Result, [Prop]) -> IO (Shrinks, P.Result)
minimize run shrinks@(Shrinks steps before since) (result, candidates)
  | steps + before >= maxShrinks (settings run) = return (shrinks, result)
  | otherwise = attempt (evaluate candidates) >>= \found -> case found of
      Left problem -> return (shrinks, result {P.reason = P.describe "Exception while generating shrink-list" problem})
      Right [] -> return (shrinks, result)
      Right (candidate : others) -> observe run candidate >>= \outcome ->
        if ok (fst outcome) == Just False
          then minimize run (Shrinks (steps + 1) (before + since) 0) outcome
          else minimize run (Shrinks steps before (since + 1)) (result, others)

-- * Reports

number :: Int -> String -> String
number count noun = show count ++ " " ++ noun ++ ['s' | count /= 1]

testCount :: Progress -> String
testCount progress =
  number (passed (statistics progress)) "test" ++ concat ["; " ++ show (discarded progress) ++ " discarded" | discarded progress > 0]

finish, giveUp, reportCoverage :: Run -> Progress -> IO Result
finish run progress
  | P.expect (latest progress) = summarize Success ("+++ OK, passed " ++ testCount progress) run progress
  | otherwise = summarize NoExpectedFailure ("*** Failed! Passed " ++ testCount progress ++ " (expected failure)") run progress
giveUp run progress = summarize GaveUp ("*** Gave up! Passed only " ++ testCount progress ++ " tests") run progress
reportCoverage run progress = reportFailure run lastButOne (Shrinks 0 0 0, result)
  where
    counts = statistics progress
    lastButOne = progress {statistics = counts {passed = passed counts - 1}}
    details = paragraphs [labelLines counts, tableLines (confidenceOf progress) counts]
    result = P.failed
      {P.reason = "Insufficient coverage", P.expect = P.expect (latest progress), P.callbacks = map Line details, P.testCase = details}

type Summary = Int -> Int -> Map [String] Int -> Map String Int -> Map String (Map String Int) -> String -> Result

summaryOf :: Summary -> Int -> Progress -> Result
summaryOf make count (Progress {statistics = counts, discarded = dropped}) =
  make count dropped (labelCounts counts) (classCounts counts) (tableCounts counts) ""

summarize :: Summary -> String -> Run -> Progress -> IO Result
summarize make heading run progress = summaryOf make (passed counts) progress <$ mapM_ (sayLine run) report
  where
    counts = statistics progress
    long = tableLines (confidenceOf progress) counts
    report = paragraphs $ (: [long]) $ case labelLines counts of
      [] -> [heading ++ "."]
      [only] -> [heading ++ " (" ++ dropWhile (== ' ') only ++ ")."]
      several -> (heading ++ ":") : several

reportFailure :: Run -> Progress -> (Shrinks, P.Result) -> IO Result
reportFailure run progress (Shrinks steps before since, result) = do
  why <- safely (P.reason result)
  mapM_ (sayLine run) $ case lines why of
    several@(_ : _ : _) -> (verdict ++ after) : several
    _ -> [verdict ++ why ++ " " ++ after]
  forM_ (P.callbacks result) $ \callback -> case callback of
    Line text -> safely text >>= sayLine run
    AfterLastFailure action -> action `catch` (sayLine run . P.describe "*** Exception running callback")
    AfterEachTest _ -> return ()
  shown <- mapM safely (P.testCase result)
  return $ if not (P.expect result) then summaryOf Success count progress else Failure
    { numTests = count, numDiscarded = discarded progress, numShrinks = steps, numShrinkTries = before, numShrinkFinal = since
    , usedSeed = nextSeed progress, usedSize = sizeFor (settings run) progress
    , reason = why, theException = P.theException result, output = ""
    , failingTestCase = shown, failingLabels = P.labels result, failingClasses = Set.fromList (P.classes result)
    }
  where
    count = passed (statistics progress) + 1
    verdict = if P.expect result then "*** Failed! " else "+++ OK, failed as expected. "
    after = "(after " ++ number count "test" ++ concat [" and " ++ number steps "shrink" | steps > 0] ++ "):"
