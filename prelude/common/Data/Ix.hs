-- | The types that index an array.
module Data.Ix (Ix (..)) where

import Thih.Ix
