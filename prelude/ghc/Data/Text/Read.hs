-- | Reading numbers from the start of a strict text.
module Data.Text.Read
  ( Reader, decimal, hexadecimal, signed, rational, double
  ) where

import qualified Thih.Packed.Read as R
import Thih.Packed.Text

type Reader a = Text -> Either String (a, Text)

decimal, hexadecimal :: Integral a => Reader a
decimal = R.decimal
hexadecimal = R.hexadecimal

signed :: Num a => Reader a -> Reader a
signed = R.signed

rational :: Fractional a => Reader a
rational = R.rational

double :: Reader Double
double = rational
