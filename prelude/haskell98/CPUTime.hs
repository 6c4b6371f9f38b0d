-- | The Report's name for "System.CPUTime".
module CPUTime (module System.CPUTime) where

import System.CPUTime
