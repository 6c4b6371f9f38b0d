-- | A smallest example for each label of a property.
module Test.QuickCheck.Features
  (labelledExamples, labelledExamplesWith, labelledExamplesResult, labelledExamplesWithResult, features, prop_noNewFeatures) where

import Control.Monad
import Data.List (intercalate)
import Data.Set (Set)
import qualified Data.Set as Set
import Test.QuickCheck.Test
import Thih.QuickCheck.Property (Property, Testable, mapResult, ok)
import qualified Thih.QuickCheck.Property as P

features :: [String] -> Set String -> Set String
features names = Set.union (Set.fromList names)

-- | Fails for a test with a label or a class that is not among these.
prop_noNewFeatures :: Testable prop => Set String -> prop -> Property
prop_noNewFeatures known = mapResult $ \result ->
  if ok result == Just True && any (`Set.notMember` known) (P.labels result ++ P.classes result)
    then result {ok = Just False, P.reason = novelty}
    else result

novelty :: String
novelty = "New feature found"

labelledExamples :: Testable prop => prop -> IO ()
labelledExamples = labelledExamplesWith stdArgs

labelledExamplesWith :: Testable prop => Args -> prop -> IO ()
labelledExamplesWith args = void . labelledExamplesWithResult args

labelledExamplesResult :: Testable prop => prop -> IO Result
labelledExamplesResult = labelledExamplesWithResult stdArgs

-- | Each search starts at the test where the last one ended.
labelledExamplesWithResult :: Testable prop => Args -> prop -> IO Result
labelledExamplesWithResult args prop = search Set.empty (replay args)
  where
    search known start = quickCheckWithResult args {replay = start, chatty = False} (prop_noNewFeatures known prop) >>= \result ->
      case result of
        Failure {} | reason result == novelty -> do
          let found = features (failingLabels result) (failingClasses result)
          putStr (unlines (("*** Found example of " ++ intercalate ", " (Set.toList (found Set.\\ known))) : failingTestCase result ++ [""]))
          search (known <> found) (Just (usedSeed result, usedSize result))
        _ -> result <$ putStr (output result)
