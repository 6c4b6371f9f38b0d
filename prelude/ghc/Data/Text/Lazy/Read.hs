-- | Reading numbers from the start of a lazy text.
module Data.Text.Lazy.Read
  ( Reader, decimal, hexadecimal, signed, rational, double
  ) where

import Thih.Packed.LazyText
import qualified Thih.Packed.Read as R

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
