-- | The Report's library of indices.
module Ix (module Data.Ix) where

import Data.Ix
