-- | Exact fractions.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Thih.Number (Ratio)
import Thih.Ratio
