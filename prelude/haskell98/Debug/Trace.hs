-- | Messages on standard error from pure code.
module Debug.Trace where

import Thih.Primitive

trace :: String -> a -> a
trace = primTrace
