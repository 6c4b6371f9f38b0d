-- | The console part of the Report's input and output library.
module IO (module System.IO, module System.IO.Error, catch, try, bracket, bracket_) where

import System.IO hiding
  (TextEncoding, getContents', hGetContents', hGetEcho, hSetEcho, hSetEncoding, readFile', utf8, withFile)
import System.IO.Error hiding (catchIOError, tryIOError)
import qualified System.IO.Error as Error

try :: IO a -> IO (Either IOError a)
try = Error.tryIOError

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = do
  resource <- acquire
  outcome <- try (use resource)
  release resource
  either ioError return outcome

bracket_ :: IO a -> (a -> IO b) -> IO c -> IO c
bracket_ acquire release action = bracket acquire release (const action)
