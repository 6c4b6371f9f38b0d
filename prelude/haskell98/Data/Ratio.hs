-- | Exact fractions, with the Report's types.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Thih.Number (Ratio)
import Thih.Ratio (approxRational, (%))
import qualified Thih.Ratio as General

numerator, denominator :: Integral a => Ratio a -> a
numerator = General.numerator
denominator = General.denominator
