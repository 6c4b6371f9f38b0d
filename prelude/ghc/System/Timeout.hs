-- | Giving up on an action, by the clock of "System.CPUTime".
module System.Timeout (Timeout, timeout) where

import Control.Exception
import Data.IORef
import Data.Typeable
import System.CPUTime
import Thih.Primitive
import Thih.Typeable

-- | The cell tells one call of 'timeout' from another.
newtype Timeout = Timeout (IORef ())
  deriving (Eq)

instance Show Timeout where
  show _ = "<<timeout>>"


instance Exception Timeout where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

timeout :: Int -> IO a -> IO (Maybe a)
timeout microseconds action
  | microseconds < 0 = Just <$> action
  | microseconds == 0 = return Nothing
  | otherwise = do
      own <- Timeout <$> newIORef ()
      handleJust (\seen -> if seen == own then Just Nothing else Nothing) return $
        primWithin (toInteger microseconds * 1000000 `div` cpuTimePrecision) (throw own) (Just <$> action)
