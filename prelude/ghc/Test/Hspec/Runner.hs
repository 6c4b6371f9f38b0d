-- | Running a specification, and reporting on it.
module Test.Hspec.Runner
  ( hspec, hspecWith, hspecResult, hspecWithResult, runSpec, Summary (..), isSuccess, evaluateSummary
  , Config (..), ColorMode (..), Path, defaultConfig, configAddFilter, readConfig
  ) where

import Control.Applicative (liftA2)
import Control.Monad
import Data.IORef
import Data.List (intercalate)
import Data.Maybe (fromMaybe)
import System.Exit
import Test.QuickCheck (Args (..), stdArgs)
import Test.QuickCheck.Random (mkQCGen)
import Thih.Hspec.Config hiding (Settings)
import Thih.Hspec.Spec
import Thih.Primitive (primAbsent)
import Thih.Testing.Attempt

readConfig :: Config -> [String] -> IO Config
readConfig config options = if null options then return config else primAbsent "`readConfig` of `Test.Hspec.Runner` for options"

configAddFilter :: (Path -> Bool) -> Config -> Config
configAddFilter wanted config = config {configFilterPredicate = Just (maybe wanted (liftA2 (||) wanted) (configFilterPredicate config))}

argsOf :: Config -> Args
argsOf config = Args
  { replay = (\n -> (mkQCGen (fromInteger n), 0)) <$> configQuickCheckSeed config, chatty = False
  , maxSuccess = configQuickCheckMaxSuccess `orElse` maxSuccess, maxDiscardRatio = configQuickCheckMaxDiscardRatio `orElse` maxDiscardRatio
  , maxSize = configQuickCheckMaxSize `orElse` maxSize, maxShrinks = configQuickCheckMaxShrinks `orElse` maxShrinks
  }
  where
    setting `orElse` field = fromMaybe (field stdArgs) (setting config)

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
hspecWithResult = flip runSpec

runSpec :: Spec -> Config -> IO Summary
runSpec spec config = do
  trees <- treesOf (if configFocusedOnly config then spec else focus spec)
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
  _ | not (isChosen config groups tree) || configFastFail config && not (null (failuresIn entries)) -> return entries
  Group name trees -> say name >> foldM (visit config (groups ++ [name])) entries trees
  Leaf item | configDryRun config -> record entries (requirement item) (Passed [])
  Leaf item -> attempt (judge item (argsOf config) ($ ())) >>= record entries (requirement item) . either verdictFor id
  Around _ _ trees | configDryRun config -> foldM (visit config groups) entries trees
  Around name surround trees -> do
    cell <- newIORef entries
    outcome <- attempt (surround ($ ()) (foldM (visit config groups) entries trees >>= writeIORef cell))
    readIORef cell >>= \later -> either (record later name . verdictFor) (\() -> return later) outcome
  where
    say line = putStrLn (concatMap (const "  ") groups ++ line)
    record before name verdict = ((groups, name, verdict) : before) <$ case verdict of
      Passed remarks -> mapM_ say (name : map ("  " ++) remarks)
      Postponed why -> mapM_ say [name, "  # PENDING: " ++ fromMaybe "No reason given" why]
      Failed _ -> say (name ++ " FAILED [" ++ show (length (failuresIn before) + 1) ++ "]")

isChosen :: Config -> [String] -> Tree a -> Bool
isChosen config groups tree = case tree of
  Group name trees -> any (isChosen config (groups ++ [name])) trees
  Around _ _ trees -> any (isChosen config groups) trees
  Leaf item ->
    let holds = ($ (groups, requirement item))
     in isFocused item && all holds (configFilterPredicate config) && not (any holds (configSkipPredicate config))

details :: Int -> ([String], String, [String]) -> [String]
details count (groups, name, why) = "" : ("  " ++ show count ++ ") " ++ title) : map ("       " ++) why
  where
    (simple, wordy) = break (' ' `elem`) groups
    title = case [intercalate "." simple | not (null simple)] ++ wordy of
      [only] -> only ++ " " ++ name
      parts -> intercalate ", " (parts ++ [name])
