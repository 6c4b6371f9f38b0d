-- | The Report's library of fractions.
module Ratio (module Data.Ratio) where

import Data.Ratio
