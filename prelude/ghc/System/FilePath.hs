-- | The parts of paths. A program sees those of POSIX wherever it runs.
module System.FilePath (module System.FilePath.Posix) where

import System.FilePath.Posix
