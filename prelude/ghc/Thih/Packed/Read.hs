-- | Reading numbers from the start of a strict or lazy text.
module Thih.Packed.Read where

import Data.Char
import Data.Maybe (fromMaybe)
import Thih.Packed.Row

type Reading t a = t -> Either String (a, t)

digitsIn :: (Packed t, Num a) => a -> (Char -> Bool) -> String -> Reading t a
digitsIn base isValid name whole = case cutWhile isValid whole of
  (front, back)
    | size front == 0 -> Left ("input does not start with a " ++ name)
    | otherwise -> Right (foldl (\n c -> n * base + fromIntegral (digitToInt c)) 0 (chars front), back)

decimal, hexadecimal :: (Packed t, Integral a) => Reading t a
decimal = digitsIn 10 isDigit "digit"
hexadecimal whole = digitsIn 16 isHexDigit "hexadecimal digit" $ case cut 2 whole of
  (front, back) -> if map toLower (chars front) == "0x" then back else whole

signed :: (Packed t, Num a) => Reading t a -> Reading t a
signed number whole = case behead whole of
  Just ('-', rest) -> (\(n, back) -> (negate n, back)) <$> number rest
  Just ('+', rest) -> number rest
  _ -> number whole

rational :: (Packed t, Fractional a) => Reading t a
rational = signed $ \whole -> do
  (units, afterUnits) <- decimal whole
  let optional marks part rest = fromMaybe (0, rest) $ case behead rest of
        Just (c, later) | c `elem` marks -> either (const Nothing) Just (part later)
        _ -> Nothing
      (fraction, afterFraction) = optional "." decimal afterUnits
      places = max 0 (size afterUnits - size afterFraction - 1)
      (power, rest) = optional "eE" (signed decimal) afterFraction
  return (fromRational ((fromInteger units + fromInteger fraction / 10 ^ places) * 10 ^^ power), rest)
