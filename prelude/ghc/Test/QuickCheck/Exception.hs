-- | How QuickCheck catches what goes wrong in a test.
module Test.QuickCheck.Exception (AnException, tryEvaluate, tryEvaluateIO, evaluate, finally, discard, isDiscard, isInterrupt) where

import Control.Exception hiding (evaluate, finally)
import qualified Control.Exception as Exception
import Thih.QuickCheck.Property
import Thih.Testing.Attempt

tryEvaluate :: a -> IO (Either AnException a)
tryEvaluate = tryEvaluateIO . return

tryEvaluateIO :: IO a -> IO (Either AnException a)
tryEvaluateIO action = attempt (action >>= evaluate)

evaluate :: a -> IO a
evaluate = Exception.evaluate

finally :: IO a -> IO b -> IO a
finally = Exception.finally

isDiscard, isInterrupt :: AnException -> Bool
isDiscard problem = fromException problem == Just (ErrorCall discardMessage)
isInterrupt problem = fromException problem == Just UserInterrupt
