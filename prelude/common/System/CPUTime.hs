-- | The clock counts steps of evaluation, so that a run that reads it is repeatable.
module System.CPUTime where

import Thih.Primitive

getCPUTime :: IO Integer
getCPUTime = fmap (* cpuTimePrecision) primClock

-- | The picoseconds that a step stands for.
cpuTimePrecision :: Integer
cpuTimePrecision = 100000
