-- | The numeric instances of Double and Float.
module Thih.Double where

import Thih.Base
import Thih.Compare
import Thih.Enum
import Thih.Floating
import Thih.Num
import Thih.Number
import Thih.Primitive
import Thih.Ratio
import Thih.Show

-- * Double

instance Show Double where
  showsPrec = showsFloatPrec

instance Num Double where
  (+) = primDoubleAdd
  (-) = primDoubleSub
  (*) = primDoubleMul
  negate = primDoubleNegate
  abs = primDoubleAbs
  signum x = if x > 0 then 1 else if x < 0 then negate 1 else x
  fromInteger n = if primIntToInteger (primIntegerToInt n) == n then primDoubleFromRatio n 1 else hugeToDouble n

instance Real Double where
  toRational = exactRational

instance Fractional Double where
  (/) = primDoubleDivide
  fromRational (top :% bottom) = primDoubleFromRatio top bottom

instance RealFrac Double where
  properFraction x = (fromInteger whole, if isFinite x then x - fromInteger whole else 0)
    where
      !whole = wholePart x
  truncate x = fromInteger (wholePart x)
  floor x = let !whole = wholePart x in fromInteger (if x < fromInteger whole then whole - 1 else whole)
  ceiling x = let !whole = wholePart x in fromInteger (if x > fromInteger whole then whole + 1 else whole)

instance Floating Double where
  pi = 3.141592653589793
  exp = primDoubleExp
  log = primDoubleLog
  sqrt = primDoubleSqrt
  (**) = primDoublePow
  sin = primDoubleSin
  cos = primDoubleCos
  tan = primDoubleTan
  asin = primDoubleAsin
  acos = primDoubleAcos
  atan = primDoubleAtan
  sinh = primDoubleSinh
  cosh = primDoubleCosh
  tanh = primDoubleTanh
  asinh = primDoubleAsinh
  acosh = primDoubleAcosh
  atanh = primDoubleAtanh
  log1p = primDoubleLog1p
  expm1 = primDoubleExpm1
  log1pexp x = if x > 18 then x + exp (negate x) else log1p (exp x)
  log1mexp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (negate 1021, 1024)
  decodeFloat x
    | x == 0 = (0, 0)
    | biased == 0 = case decodeFloat (x * 0x10000000000000) of (normal, power) -> (normal, power - 52)
    | otherwise = (toInteger (if bits < 0 then negate mantissa else mantissa), biased - 1075)
    where
      bits = primDoubleBits x
      biased = primIntAnd (primIntShiftR bits 52) 0x7FF
      mantissa = primIntAnd bits 0xFFFFFFFFFFFFF + 0x10000000000000
  encodeFloat mantissa power
    | power >= 0 = primDoubleFromRatio (primIntegerShiftL mantissa (min 1024 power)) 1
    | underflows = fromInteger (signum mantissa) * 0
    | otherwise = primDoubleFromRatio mantissa (primIntegerShiftL 1 (negate power))
    where
      underflows = power < negate 1075 && primIntegerShiftR (abs mantissa) (negate (power + 1075)) == 0
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = x == 0 && primDoubleBits x /= 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

-- | GHC 9.0 rounds an Integer that does not fit an Int towards zero, and not to the nearest Double.
hugeToDouble :: Integer -> Double
hugeToDouble n
  | isFinite nearest && abs (primDoubleTruncate nearest) > abs n = nearest * 0.9999999999999999
  | otherwise = nearest
  where
    -- The factor above is the last Double before 1, so that it gives the neighbour towards zero.
    nearest = primDoubleFromRatio n 1

isFinite :: Double -> Bool
isFinite x = x - x == 0

-- | Rounds towards zero. As in GHC, an infinity or a NaN counts as the huge number that its bits spell.
wholePart :: Double -> Integer
wholePart x = if isFinite x then primDoubleTruncate x else uncurry primIntegerShiftL (decodeFloat x)

exactRational :: RealFloat a => a -> Rational
exactRational x
  | power >= 0 = primIntegerShiftL mantissa power :% 1
  | otherwise = mantissa % primIntegerShiftL 1 (negate power)
  where
    (mantissa, power) = decodeFloat x

-- * Float

viaDouble :: (Double -> Double) -> Float -> Float
viaDouble f x = primDoubleToFloat (f (primFloatToDouble x))

instance Show Float where
  showsPrec = showsFloatPrec

instance Num Float where
  x + y = primDoubleToFloat (primFloatToDouble x + primFloatToDouble y)
  x - y = primDoubleToFloat (primFloatToDouble x - primFloatToDouble y)
  x * y = primDoubleToFloat (primFloatToDouble x * primFloatToDouble y)
  negate = viaDouble negate
  abs = viaDouble abs
  signum = viaDouble signum
  fromInteger n = primDoubleToFloat (fromInteger n)

instance Real Float where
  toRational = exactRational

instance Fractional Float where
  x / y = primDoubleToFloat (primFloatToDouble x / primFloatToDouble y)
  fromRational exact = primDoubleToFloat (fromRational exact)

instance RealFrac Float where
  properFraction x = case properFraction (primFloatToDouble x) of (whole, part) -> (whole, primDoubleToFloat part)

instance Floating Float where
  pi = primDoubleToFloat pi
  exp = viaDouble exp
  log = viaDouble log
  sqrt = viaDouble sqrt
  base ** power = viaDouble (** primFloatToDouble power) base
  sin = viaDouble sin
  cos = viaDouble cos
  tan = viaDouble tan
  asin = viaDouble asin
  acos = viaDouble acos
  atan = viaDouble atan
  sinh = viaDouble sinh
  cosh = viaDouble cosh
  tanh = viaDouble tanh
  asinh = viaDouble asinh
  acosh = viaDouble acosh
  atanh = viaDouble atanh
  log1p = viaDouble log1p
  expm1 = viaDouble expm1
  log1pexp = viaDouble log1pexp
  log1mexp = viaDouble log1mexp

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (negate 125, 128)
  decodeFloat x = case decodeFloat (primFloatToDouble x) of
    (0, _) -> (0, 0)
    (mantissa, power) -> (primIntegerShiftR mantissa 29, min 105 (power + 29))
  encodeFloat mantissa power = primDoubleToFloat (encodeFloat mantissa power)
  isNaN x = x /= x
  isInfinite x = isInfinite (primFloatToDouble x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (primFloatToDouble x)
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo
