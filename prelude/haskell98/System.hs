-- | The Report's system library, without the means to run a command.
module System (ExitCode (..), getArgs, getProgName, getEnv, exitWith, exitFailure) where

import System.Environment
import System.Exit
