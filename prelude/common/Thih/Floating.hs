-- | The classes of floating-point numbers, and their digits.
module Thih.Floating where

import Thih.Base
import Thih.Char
import Thih.Compare
import Thih.List
import Thih.Num
import Thih.Number
import Thih.Primitive
import Thih.Show

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  sqrt x = x ** (1 / 2)
  base ** power = exp (log base * power)
  logBase base x = log x / log base
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent x = case decodeFloat x of
    (0, _) -> 0
    (_, power) -> power + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat by x
    | x == 0 || isNaN x || isInfinite x = x
    | otherwise = encodeFloat mantissa (power + max (negate reach) (min reach by))
    where
      (mantissa, power) = decodeFloat x
      reach = uncurry subtract (floatRange x) + 4 * floatDigits x
  atan2 y x
    | isNaN x || isNaN y = x + y
    | hasMinusSign y = negate (atan2 (negate y) x)
    | x > 0 = atan (y / x)
    | y == 0 = if hasMinusSign x then pi else y
    | x == 0 = pi / 2
    | otherwise = pi + atan (y / x)

hasMinusSign :: RealFloat a => a -> Bool
hasMinusSign x = x < 0 || isNegativeZero x

-- * Digits

-- | The fewest digits that tell a number which is not negative from its neighbours, and the position of the
-- point: @([1, 5], 3)@ stands for 0.15 times the third power of the base.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | otherwise = shortestDigits base guess (Interval (2 * radix * mantissa * up) below (radix * up) (2 * radix * down))
  where
    radix = floatRadix x
    (normalMantissa, normalPower) = decodeFloat x
    leastPower = fst (floatRange x) - floatDigits x
    power = max leastPower normalPower
    mantissa = quot normalMantissa (radix ^ (power - normalPower))
    up = radix ^ max 0 power
    down = radix ^ max 0 (negate power)
    -- Just below a power of the radix the numbers lie closer together.
    below = if power > leastPower && mantissa == radix ^ (floatDigits x - 1) then up else radix * up
    guess = if base == 10 && radix == 2 then quot (exponent x * 30103) 100000 else 0

-- | A number, and how far below and above it a decimal still reads as that number, over one denominator.
data Interval = Interval !Integer !Integer !Integer !Integer

-- | Steele and White's free-format method, given a guess at the position of the point.
shortestDigits :: Integer -> Int -> Interval -> ([Int], Int)
shortestDigits base guess interval = settle guess (if guess < 0 then grow factor interval else shrink factor interval)
  where
    factor = base ^ abs guess
    grow by (Interval value below above unit) = Interval (value * by) (below * by) (above * by) unit
    shrink by (Interval value below above unit) = Interval value below above (unit * by)

    settle :: Int -> Interval -> ([Int], Int)
    settle point scaled@(Interval value _ above unit)
      | value + above > unit = settle (point + 1) (shrink base scaled)
      | (value + above) * base <= unit = settle (point - 1) (grow base scaled)
      | otherwise = (digits (grow base scaled), point)

    digits :: Interval -> [Int]
    digits (Interval value below above unit)
      | lowIsNear && (not highIsNear || 2 * left < unit) = [digit]
      | highIsNear = [digit + 1]
      | otherwise = digit : digits (grow base (Interval left below above unit))
      where
        !digit = fromInteger (quot value unit) :: Int
        !left = rem value unit
        !lowIsNear = left < below
        !highIsNear = left + above > unit

-- | Shows the sign and what is not a finite number; the function lays out the decimal digits of the rest.
showDigitsWith :: RealFloat a => ([Int] -> Int -> String) -> a -> ShowS
showDigitsWith layout x rest
  | isNaN x = "NaN" ++ rest
  | hasMinusSign x = '-' : showDigitsWith layout (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = uncurry layout (floatToDigits 10 x) ++ rest

-- | All the digits, as in @1500.0@ and as in @1.5e3@.
fixedLayout, scientificLayout :: [Int] -> Int -> String
fixedLayout digits point
  | point <= 0 = "0." ++ replicate (negate point) '0' ++ text
  | otherwise = take point (text ++ repeat '0') ++ '.' : orZero (drop point text)
  where
    text = map intToDigit digits
scientificLayout [0] _ = "0.0e0"
scientificLayout digits point = fixedLayout digits 1 ++ 'e' : show (point - 1)

orZero :: String -> String
orZero [] = "0"
orZero text = text

-- | Whether a number with its point there, which is from 0.1 up to ten million, needs no exponent.
isModerate :: Int -> Bool
isModerate point = point >= 0 && point <= 7

showFloat :: RealFloat a => a -> ShowS
showFloat = showDigitsWith (\digits point -> (if isModerate point then fixedLayout else scientificLayout) digits point)

showsFloatPrec :: RealFloat a => Int -> a -> ShowS
showsFloatPrec precedence x = showParen (precedence > 6 && hasMinusSign x) (showFloat x)
