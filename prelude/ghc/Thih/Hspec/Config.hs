-- | The settings of a run. Those for colours, times, order, threads and reruns change nothing here.
module Thih.Hspec.Config where

-- | The groups around an example, and its requirement.
type Path = ([String], String)

data ColorMode = ColorAuto | ColorNever | ColorAlways
  deriving (Eq, Show)

data Config = Settings
  { configIgnoreConfigFile, configDryRun, configFocusedOnly, configFailOnFocused :: Bool
  , configPrintSlowItems :: Maybe Int
  , configPrintCpuTime, configFastFail, configRandomize :: Bool
  , configFailureReport :: Maybe FilePath
  , configRerun, configRerunAllOnSuccess :: Bool
  , configFilterPredicate, configSkipPredicate :: Maybe (Path -> Bool)
  , configQuickCheckSeed :: Maybe Integer
  , configQuickCheckMaxSuccess, configQuickCheckMaxDiscardRatio, configQuickCheckMaxSize, configQuickCheckMaxShrinks :: Maybe Int
  , configSmallCheckDepth :: Int
  , configColorMode :: ColorMode
  , configDiff, configTimes, configHtmlOutput :: Bool
  , configConcurrentJobs :: Maybe Int
  }

defaultConfig :: Config
defaultConfig =
  Settings False False False False Nothing False False False Nothing False False Nothing Nothing
    Nothing Nothing Nothing Nothing Nothing 5 ColorAuto True False False Nothing
