-- | Showing and reading numbers in other forms.
module Thih.Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits, fromRat
  ) where

import Prelude
import Thih.Char
import Thih.Floating
import Thih.Lex
import Thih.List (strictFoldlList)
import Thih.Ratio
import Thih.Read (numeralValue)

-- * Showing whole numbers

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned magnitude precedence x
  | x < 0 = showParen (precedence > 6) (('-' :) . magnitude (negate x))
  | otherwise = magnitude x

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | n < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show n)
  | otherwise = digits n
  where
    digits left = (if left < base then id else digits (quot left base)) . (digit (fromIntegral (rem left base)) :)

showInt :: Integral a => a -> ShowS
showInt n = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit

-- * Showing fractions

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = showDigitsWith (scientific places)
showFFloat places = showDigitsWith (fixed "" places)
showGFloat places = showDigitsWith (general "" places)
showFFloatAlt places = showDigitsWith (fixed "." places)
showGFloatAlt places = showDigitsWith (general "." places)

-- | The string ends a number that has no decimal places.
fixed, general :: String -> Maybe Int -> [Int] -> Int -> String
fixed _ Nothing digits point = fixedLayout digits point
fixed ending (Just wanted) digits point = withPoint ending places (roundDigits (point + places) digits)
  where
    places = max 0 wanted
general ending places digits point = (if isModerate point then fixed ending else scientific) places digits point

scientific :: Maybe Int -> [Int] -> Int -> String
scientific Nothing digits point = scientificLayout digits point
scientific (Just wanted) digits point
  | rounded == 0 = layout 0 0
  | rounded == 10 ^ (places + 1) = layout (quot rounded 10) point
  | otherwise = layout rounded (point - 1)
  where
    places = max 0 wanted
    rounded = roundDigits (places + 1) digits
    layout :: Integer -> Int -> String
    layout mantissa power = withPoint "" places mantissa ++ 'e' : show power

-- | The number that so many leading digits spell. As in GHC, the decimal digits are rounded and not the
-- binary number, and a tie goes to the even neighbour.
roundDigits :: Int -> [Int] -> Integer
roundDigits count digits = round (fromInteger whole * 10 ^^ (count - length digits) :: Rational)
  where
    whole = strictFoldlList (\value digit -> value * 10 + toInteger digit) 0 digits

-- | Sets off the last digits of a number by a point.
withPoint :: String -> Int -> Integer -> String
withPoint ending 0 n = show n ++ ending
withPoint _ places n = show (quot n unit) ++ '.' : tail (show (unit + rem n unit))
  where
    unit = 10 ^ places

showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | hasMinusSign x = showChar '-' . showHFloat (negate x)
  | x == 0 = showString "0x0p+0"
  | otherwise = showString "0x1" . showString fraction . showChar 'p' . shows (point - 1)
  where
    (bits, point) = floatToDigits 2 x
    fraction = if all (== 0) (tail bits) then "" else '.' : nibbles (tail bits)
    nibbles :: [Int] -> String
    nibbles [] = []
    nibbles row = intToDigit (sum (zipWith (*) [8, 4, 2, 1] row)) : nibbles (drop 4 row)

-- * Reading

readSigned :: Real a => ReadS a -> ReadS a
readSigned magnitude = readParen False $ \text ->
  unsigned text ++ [(negate x, rest) | ("-", more) <- lex text, (x, rest) <- unsigned more]
  where
    unsigned text = [(x, rest) | (token, rest) <- lex text, (x, "") <- magnitude token]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid valueOf text =
  [ (strictFoldlList (\value c -> value * base + fromIntegral (valueOf c)) 0 digits, rest)
  | (digits@(_ : _), rest) <- [span isValid text]
  ]

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt
readOct = readInt 8 isOctDigit digitToInt
readHex = readInt 16 isHexDigit digitToInt

readFloat :: RealFrac a => ReadS a
readFloat text =
  [(fromRational (numeralValue numeral), rest) | (numeral, rest) <- meaning readNumeral (dropWhile isSpace text)]

lexDigits :: ReadS String
lexDigits = spelling (readDigits 10)

-- | The nearest number. It does not use 'fromRational' of its result type, and so may define it.
fromRat :: forall a. RealFloat a => Rational -> a
fromRat exact = encodeFloat (round (exact / radix ^^ power)) power
  where
    sample = undefined :: a
    radix = floatRadix sample % 1
    power = until fits (+ 1) (fst (floatRange sample) - floatDigits sample)
    fits candidate = abs exact < radix ^^ (candidate + floatDigits sample)
