-- | The numeric classes from Real to RealFrac, and the functions that are overloaded on them.
module Thih.Number where

import Thih.Base
import Thih.Compare
import Thih.Enum
import Thih.Num
import Thih.Primitive

infixr 8 ^, ^^
infixl 7 /, `quot`, `rem`, `div`, `mod`, :%

-- | In lowest terms, with a positive denominator.
data Ratio a = !a :% !a

type Rational = Ratio Integer

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)
  divMod n d = case quotRem n d of
    (whole, left)
      | signum left == negate (signum d) -> (whole - 1, left + d)
      | otherwise -> (whole, left)

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  x / y = x * recip y
  recip x = 1 / x

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (whole, part)
      | twice < 1 || twice == 1 && even whole -> whole
      | part < 0 -> whole - 1
      | otherwise -> whole + 1
      where
        twice = abs (part + part)
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole

subtract :: Num a => a -> a -> a
subtract amount x = x - amount

even, odd :: Integral a => a -> Bool
even n = rem n 2 == 0
odd n = rem n 2 /= 0

gcd, lcm :: Integral a => a -> a -> a
gcd m n = if n == 0 then abs m else gcd n (rem m n)
lcm m n = if n == 0 || m == 0 then 0 else abs (quot m (gcd m n) * n)

-- | Repeated squaring. The order of the products is GHC's, which decides how a Double is rounded.
(^) :: (Num a, Integral b) => a -> b -> a
base ^ power
  | primIntegerGt count 0 = positivePower base count
  | primIntegerEq count 0 = 1
  | otherwise = error "Negative exponent"
  where
    count = toInteger power

positivePower :: Num a => a -> Integer -> a
positivePower base count
  | primIntegerEq count 1 = base
  | hasLowBit count = timesPower base (primPowerBase (base * base) half) half
  | otherwise = positivePower (primPowerBase (base * base) half) half
  where
    half = primIntegerShiftR count 1

-- | A factor times a positive power.
timesPower :: Num a => a -> a -> Integer -> a
timesPower factor base count
  | primIntegerEq count 1 = base * factor
  | hasLowBit count = timesPower (base * factor) (primPowerBase (base * base) half) half
  | otherwise = timesPower factor (primPowerBase (base * base) half) half
  where
    half = primIntegerShiftR count 1

hasLowBit :: Integer -> Bool
hasLowBit n = primIntegerEq (primIntegerAnd n 1) 1

(^^) :: (Fractional a, Integral b) => a -> b -> a
base ^^ power = if power < 0 then recip (base ^ negate power) else base ^ power

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

-- * Ranges of fractions
--
-- Each element is computed from the first, so that rounding errors do not add up.
-- A range goes on until it is more than half a step past its limit.

fractionsFrom :: Fractional a => a -> [a]
fractionsFrom first = fractionsBy (first +) 0

fractionsFromThen :: Fractional a => a -> a -> [a]
fractionsFromThen first second = fractionsBy (\count -> first + count * step) 0
  where
    step = second - first

fractionsBy :: Num a => (a -> a) -> a -> [a]
fractionsBy element count = let !x = element count in x : fractionsBy element (count + 1)

fractionsFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionsFromTo first limit = takeWhile (<= limit + 1 / 2) (fractionsFrom first)

fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo first second limit =
  takeWhile (if second >= first then (<= brink) else (>= brink)) (fractionsFromThen first second)
  where
    brink = limit + (second - first) / 2

-- * Int

instance Num Int where
  (+) = primIntAdd
  (-) = primIntSub
  (*) = primIntMul
  negate = primIntNegate
  abs n = if primIntLt n 0 then primIntNegate n else n
  signum n = if primIntLt n 0 then primIntNegate 1 else if primIntEq n 0 then 0 else 1
  fromInteger = primIntegerToInt

instance Real Int where
  toRational n = primIntToInteger n :% 1

instance Integral Int where
  quot = primIntQuot
  rem = primIntRem
  div = primIntDiv
  mod = primIntMod
  quotRem n d = let { !whole = primIntQuot n d; !left = primIntRem n d } in (whole, left)
  divMod n d = let { !whole = primIntDiv n d; !left = primIntMod n d } in (whole, left)
  toInteger = primIntToInteger

-- * Integer

instance Num Integer where
  (+) = primIntegerAdd
  (-) = primIntegerSub
  (*) = primIntegerMul
  negate = primIntegerNegate
  abs n = if primIntegerLt n 0 then primIntegerNegate n else n
  signum n = if primIntegerLt n 0 then primIntegerNegate 1 else if primIntegerEq n 0 then 0 else 1
  fromInteger n = n

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = primIntegerQuot
  rem = primIntegerRem
  div = primIntegerDiv
  mod = primIntegerMod
  quotRem n d = let { !whole = primIntegerQuot n d; !left = primIntegerRem n d } in (whole, left)
  divMod n d = let { !whole = primIntegerDiv n d; !left = primIntegerMod n d } in (whole, left)
  toInteger n = n
