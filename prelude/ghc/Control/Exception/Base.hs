-- | "Control.Exception", less what is built on its basic operations.
module Control.Exception.Base (module Control.Exception) where

import Control.Exception hiding (Handler (..), allowInterrupt, catches, interruptible)
