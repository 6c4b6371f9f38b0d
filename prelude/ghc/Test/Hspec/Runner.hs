-- | Running a specification, and reporting on it.
module Test.Hspec.Runner
  ( hspec, hspecWith, hspecResult, hspecWithResult, Summary (..), isSuccess, evaluateSummary
  , Config, defaultConfig, configFastFail, configQuickCheckSeed, configQuickCheckMaxSuccess
  , configQuickCheckMaxDiscardRatio, configQuickCheckMaxSize, configQuickCheckMaxShrinks
  ) where

import Control.Monad
import Data.List (intercalate)
import Data.Maybe (fromMaybe)
import System.Exit
import Test.QuickCheck (Args (..), stdArgs)
import Test.QuickCheck.Random (mkQCGen)
import Thih.Hspec.Spec
import Thih.Testing.Attempt

data Config = Settings
  { configFastFail :: Bool
  , configQuickCheckSeed :: Maybe Integer
  , configQuickCheckMaxSuccess, configQuickCheckMaxDiscardRatio, configQuickCheckMaxSize, configQuickCheckMaxShrinks :: Maybe Int
  }

defaultConfig :: Config
defaultConfig = Settings False Nothing Nothing Nothing Nothing Nothing

argsOf :: Config -> Args
argsOf (Settings _ seed tests ratio size shrinks) =
  Args ((\n -> (mkQCGen (fromInteger n), 0)) <$> seed) (maxSuccess `unless'` tests) (maxDiscardRatio `unless'` ratio) (maxSize `unless'` size) False (maxShrinks `unless'` shrinks)
  where
    unless' field = fromMaybe (field stdArgs)

data Summary = Summary {summaryExamples :: Int, summaryFailures :: Int}
  deriving (Eq, Show)

instance Semigroup Summary where
  Summary examples failures <> Summary more worse = Summary (examples + more) (failures + worse)

instance Monoid Summary where
  mempty = Summary 0 0

isSuccess :: Summary -> Bool
isSuccess = (== 0) . summaryFailures

evaluateSummary :: Summary -> IO ()
evaluateSummary summary = unless (isSuccess summary) exitFailure

hspec :: Spec -> IO ()
hspec = hspecWith defaultConfig

hspecWith :: Config -> Spec -> IO ()
hspecWith config = hspecWithResult config >=> evaluateSummary

-- | The groups around an example, its requirement, and how it fared.
type Entry = ([String], String, Verdict)

hspecResult :: Spec -> IO Summary
hspecResult = hspecWithResult defaultConfig

hspecWithResult :: Config -> Spec -> IO Summary
hspecWithResult config spec = do
  trees <- treesOf (focus spec)
  putStrLn ""
  entries <- reverse <$> foldM (visit config []) [] trees
  let failures = failuresIn entries
      postponed = length [() | (_, _, Postponed _) <- entries]
  unless (null failures) $ putStr (unlines ("" : "Failures:" : concat (zipWith details [1 ..] failures)))
  putStrLn ('\n' : intercalate ", " ([number (length entries) "example", number (length failures) "failure"] ++ [show postponed ++ " pending" | postponed > 0]))
  return (Summary (length entries) (length failures))
  where
    number count noun = show count ++ " " ++ noun ++ ['s' | count /= 1]

failuresIn :: [Entry] -> [([String], String, [String])]
failuresIn entries = [(groups, name, why) | (groups, name, Failed why) <- entries]

-- | Adds the entries of a tree to those so far, which have the latest first.
visit :: Config -> [String] -> [Entry] -> Tree () -> IO [Entry]
visit config groups entries tree = case tree of
  _ | not (hasFocus tree) || configFastFail config && not (null (failuresIn entries)) -> return entries
  Group name trees -> say name >> foldM (visit config (groups ++ [name])) entries trees
  Leaf item -> attempt (judge item (argsOf config) ($ ())) >>= record entries (requirement item) . either verdictFor id
  Cleanup action trees -> do
    later <- foldM (visit config groups) entries trees
    attempt (action ($ ())) >>= either (record later "afterAll-hook" . verdictFor) (\() -> return later)
  where
    say line = putStrLn (concatMap (const "  ") groups ++ line)
    record before name verdict = ((groups, name, verdict) : before) <$ case verdict of
      Passed remarks -> mapM_ say (name : map ("  " ++) remarks)
      Postponed why -> mapM_ say [name, "  # PENDING: " ++ fromMaybe "No reason given" why]
      Failed _ -> say (name ++ " FAILED [" ++ show (length (failuresIn before) + 1) ++ "]")

details :: Int -> ([String], String, [String]) -> [String]
details count (groups, name, why) = "" : ("  " ++ show count ++ ") " ++ title) : map ("       " ++) why
  where
    (simple, wordy) = break (' ' `elem`) groups
    title = case [intercalate "." simple | not (null simple)] ++ wordy of
      [only] -> only ++ " " ++ name
      parts -> intercalate ", " (parts ++ [name])
