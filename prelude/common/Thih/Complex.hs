-- | Complex numbers.
module Thih.Complex (Complex (..), realPart, imagPart, conjugate, mkPolar, cis, polar, magnitude, phase) where

import Prelude

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor)

realPart, imagPart :: Complex a -> a
realPart (re :+ _) = re
imagPart (_ :+ im) = im

conjugate :: Num a => Complex a -> Complex a
conjugate (re :+ im) = re :+ negate im

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = fmap (radius *) (cis angle)

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude, phase :: RealFloat a => Complex a -> a
magnitude z = case scaledDown z of re :+ im -> scaleFloat (scaleOf z) (sqrt (re * re + im * im))
phase z@(re :+ im) = if z == 0 then 0 else atan2 im re

-- | Scaling by a power of the radix is exact, and keeps the squares of the parts from overflowing.
scaledDown :: RealFloat a => Complex a -> Complex a
scaledDown z = fmap (scaleFloat (negate (scaleOf z))) z

scaleOf :: RealFloat a => Complex a -> Int
scaleOf (re :+ im) = max (exponent re) (exponent im)

timesI, overI :: Num a => Complex a -> Complex a
timesI (re :+ im) = negate im :+ re
overI (re :+ im) = im :+ negate re

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  top / bottom = fmap (/ realPart (bottom * helper)) (top * helper)
    where
      helper = conjugate (scaledDown bottom)
  fromRational x = fromRational x :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (re :+ im) = mkPolar (exp re) im
  log z = log (magnitude z) :+ phase z
  sqrt z@(re :+ im)
    | z == 0 = 0
    | re < 0 = small :+ signed large
    | otherwise = large :+ signed small
    where
      large = sqrt ((magnitude z + abs re) / 2)
      small = abs im / (large * 2)
      signed x = if im < 0 then negate x else x
  base ** power
    | power == 0 = 1
    | base == 0 = if realPart power > 0 then 0 else (1 / 0) :+ 0
    | otherwise = exp (log base * power)
  sin (re :+ im) = (sin re * cosh im) :+ (cos re * sinh im)
  cos (re :+ im) = (cos re * cosh im) :+ negate (sin re * sinh im)
  sinh (re :+ im) = (cos im * sinh re) :+ (sin im * cosh re)
  cosh (re :+ im) = (cos im * cosh re) :+ (sin im * sinh re)
  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z = overI (log ((1 + timesI z) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = log ((1 + z) / (1 - z)) / 2
