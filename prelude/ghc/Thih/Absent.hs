-- | For the few definitions that a module which runs must leave out.
module Thih.Absent where

import Thih.Primitive

-- | Ends the run as unsupported. The argument says what was reached.
foreign import prim primAbsent :: String -> a
