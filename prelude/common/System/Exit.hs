-- | Ending the program.
module System.Exit where

import Thih.IOError
import Thih.Primitive

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)

exitWith :: ExitCode -> IO a
exitWith ExitSuccess = primExit 0
exitWith (ExitFailure 0) = ioError (describeError "exitWith" IllegalOperation "invalid argument")
exitWith (ExitFailure code) = primExit code

exitSuccess, exitFailure :: IO a
exitSuccess = exitWith ExitSuccess
exitFailure = exitWith (ExitFailure 1)

die :: String -> IO a
die message = primPutStr 2 (message ++ "\n") >> exitFailure
