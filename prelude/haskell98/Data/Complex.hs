-- | Complex numbers.
module Data.Complex (module Thih.Complex) where

import Thih.Complex
