-- Each numeric type at its edges.
import Data.Bits
import Data.Char

main :: IO ()
main = do
  print [maxBound + 1, minBound - 1, negate minBound, 2 ^ 63, 3037000500 * 3037000500, abs minBound :: Int]
  print [(a `quot` b, a `rem` b, a `div` b, a `mod` b) | a <- [7, -7, 0 :: Int], b <- [2, -2, -1]]
  print [(a `quotRem` b, a `divMod` b) | a <- [10 ^ 20 + 1, -10 ^ 20 - 1], b <- [3, -3 :: Integer]]
  print (minBound `rem` (-1) :: Int, minBound `mod` (-1) :: Int, fromInteger (2 ^ 64 + 5) :: Int)
  print (shiftL 1 63 :: Int, shiftR (-8) 1 :: Int, shiftL 1 70 :: Integer, popCount (-1 :: Int), 6 `xor` 3 :: Int)
  print (length (show (7 ^ 9000)), take 12 (show (negate 3 ^ 9001)))
  print [1 / 0, -1 / 0, 0 / 0, 1 / (-0), sqrt (-1), log 0, log (-1), exp 1000, sinh (-1000), atanh 1 :: Double]
  print [0 ** (-1), (-8) ** (1 / 3), (-2) ** 1025, 2 ** 1024, (-0) ** (-3), 1.0e308 * 10, asin 2, sin (1 / 0) :: Double]
  let nan = 0 / 0 :: Double
  print (nan == nan, nan /= nan, nan < 1, nan >= 1, isNegativeZero (negate 0 :: Double), 0 == (-0 :: Double))
  print [0.1 + 0.2, 1 / 3, 16777216 + 1, 3.0e38 * 2, 1.0e-45 / 4, sqrt 2, fromIntegral (2 ^ 24 + 1) :: Float]
  print (map round [0.5, 1.5, 2.5, -0.5, -1.5 :: Double], truncate 1.0e20, floor (-0.1), fromInteger (10 ^ 400) :: Double)
  print (map toUpper "stra\223e \233", map toLower "\916X", map generalCategory "aA1 +\8364", ord maxBound)
