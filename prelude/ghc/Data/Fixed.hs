{-# LANGUAGE DataKinds, PolyKinds, UndecidableInstances #-}
-- | Numbers with a fixed count of decimals, and division of any real numbers.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Data.Ratio
import GHC.TypeLits (KnownNat, natVal)
import Numeric (readFloat, readSigned)
import Thih.DeepSeq.Class

div' :: (Real a, Integral b) => a -> a -> b
div' x y = floor (toRational x / toRational y)

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' x y = let whole = div' x y in (whole, x - fromIntegral whole * y)

mod' :: Real a => a -> a -> a
mod' x y = x - fromInteger (div' x y) * y

-- | Counts the steps of its resolution.
newtype Fixed a = MkFixed Integer
  deriving (Eq, Ord, Enum)

instance NFData (Fixed a) where rnf !_ = ()

class HasResolution a where
  resolution :: p a -> Integer

instance HasResolution a => Num (Fixed a) where
  MkFixed m + MkFixed n = MkFixed (m + n)
  MkFixed m - MkFixed n = MkFixed (m - n)
  x * y = fromRational (toRational x * toRational y)
  negate (MkFixed n) = MkFixed (negate n)
  abs (MkFixed n) = MkFixed (abs n)
  signum (MkFixed n) = fromInteger (signum n)
  fromInteger = fromRational . fromInteger

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed n) = n % resolution x

instance HasResolution a => Fractional (Fixed a) where
  x@(MkFixed m) / MkFixed n = MkFixed (m * resolution x `div` n)
  fromRational r = let x = MkFixed (floor (r * fromInteger (resolution x))) `asTypeOf` (0 :: Fixed a) in x

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = let whole = truncate (toRational x) in (whole, x - fromIntegral whole)

-- | Leaves out the zeros at the end, if the first argument says so.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed isBrief x@(MkFixed n)
  | n < 0 = '-' : showFixed isBrief (negate x)
  | otherwise = show whole ++ ['.' | not (null decimals)] ++ decimals
  where
    (whole, steps) = divMod n (resolution x)
    unit = until (>= resolution x) (* 10) 10
    decimals = (if isBrief then dropWhileEnd (== '0') else id) (tail (show (unit + ceiling (steps * unit % resolution x))))

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence x = showParen (precedence > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readsPrec _ text = [(fromRational r, rest) | (r, rest) <- readSigned readFloat text]

data E0
data E1
data E2
data E3
data E6
data E9
data E12

-- In GHC the kind of a number keeps this instance apart from the others. See Note [Kinds are erased].
instance {-# OVERLAPPABLE #-} KnownNat n => HasResolution n where resolution = natVal

instance HasResolution E0 where resolution _ = 1
instance HasResolution E1 where resolution _ = 10
instance HasResolution E2 where resolution _ = 100
instance HasResolution E3 where resolution _ = 1000
instance HasResolution E6 where resolution _ = 10 ^ 6
instance HasResolution E9 where resolution _ = 10 ^ 9
instance HasResolution E12 where resolution _ = 10 ^ 12

type Uni = Fixed E0
type Deci = Fixed E1
type Centi = Fixed E2
type Milli = Fixed E3
type Micro = Fixed E6
type Nano = Fixed E9
type Pico = Fixed E12
