-- | Ending the program.
module System.Exit where

import Thih.Base (Cause (ByExit), raiseFailure)
import Thih.IO (stderr)
import Thih.IOError
import Thih.Primitive

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)

exitWith :: ExitCode -> IO a
exitWith code = case code of
  ExitSuccess -> leave 0
  ExitFailure 0 -> ioError (describeError "exitWith" InvalidArgument "invalid argument")
  ExitFailure number -> leave number
  where
    leave :: Int -> IO a
    leave !number = primEvaluate (raiseFailure ByExit (show code) number)

exitSuccess, exitFailure :: IO a
exitSuccess = exitWith ExitSuccess
exitFailure = exitWith (ExitFailure 1)

die :: String -> IO a
die message = primPutStr stderr (message ++ "\n") >> exitFailure
