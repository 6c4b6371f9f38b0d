-- | The Report's library of complex numbers.
module Complex (module Data.Complex) where

import Data.Complex
