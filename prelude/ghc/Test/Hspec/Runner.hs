-- | Running a specification, and reporting on it.
module Test.Hspec.Runner (hspec, hspecResult, Summary (..), isSuccess, evaluateSummary) where

import Control.Monad
import Data.List (intercalate)
import System.Exit
import Test.QuickCheck (stdArgs)
import Thih.Hspec.Spec
import Thih.Testing.Attempt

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
hspec = hspecResult >=> evaluateSummary

-- | The groups around an example, its requirement, and how it fared.
type Entry = ([String], String, Verdict)

hspecResult :: Spec -> IO Summary
hspecResult spec = do
  trees <- treesOf (focus spec)
  putStrLn ""
  entries <- reverse <$> foldM (visit []) [] trees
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
visit :: [String] -> [Entry] -> Tree () -> IO [Entry]
visit groups entries tree = case tree of
  _ | not (hasFocus tree) -> return entries
  Group name trees -> say name >> foldM (visit (groups ++ [name])) entries trees
  Leaf item -> attempt (judge item stdArgs ($ ())) >>= record entries (requirement item) . either verdictFor id
  Cleanup action trees -> do
    later <- foldM (visit groups) entries trees
    attempt (action ($ ())) >>= either (record later "afterAll-hook" . verdictFor) (\() -> return later)
  where
    say line = putStrLn (concatMap (const "  ") groups ++ line)
    record before name verdict = ((groups, name, verdict) : before) <$ case verdict of
      Passed remarks -> mapM_ say (name : map ("  " ++) remarks)
      Postponed why -> mapM_ say [name, "  # PENDING: " ++ maybe "No reason given" id why]
      Failed _ -> say (name ++ " FAILED [" ++ show (length (failuresIn before) + 1) ++ "]")

details :: Int -> ([String], String, [String]) -> [String]
details count (groups, name, why) = "" : ("  " ++ show count ++ ") " ++ title) : map ("       " ++) why
  where
    (simple, wordy) = break (' ' `elem`) groups
    title = case [intercalate "." simple | not (null simple)] ++ wordy of
      [only] -> only ++ " " ++ name
      parts -> intercalate ", " (parts ++ [name])
