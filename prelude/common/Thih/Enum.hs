-- | Bounded and Enum, with the instances of the primitive types that are not fractions.
module Thih.Enum where

import Thih.Base
import Thih.Compare
import Thih.Num
import Thih.Primitive
import Thih.Show

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen :: a -> a -> [a]
  enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (primIntAdd (fromEnum x) 1)
  pred x = toEnum (primIntSub (fromEnum x) 1)
  enumFrom first = map toEnum [fromEnum first ..]
  enumFromThen first second = map toEnum [fromEnum first, fromEnum second ..]
  enumFromTo first limit = map toEnum [fromEnum first .. fromEnum limit]
  enumFromThenTo first second limit = map toEnum [fromEnum first, fromEnum second .. fromEnum limit]

boundedEnumFrom :: (Bounded a, Enum a) => a -> [a]
boundedEnumFrom first = enumFromTo first maxBound

boundedEnumFromThen :: (Bounded a, Enum a) => a -> a -> [a]
boundedEnumFromThen first second =
  enumFromThenTo first second (if fromEnum second < fromEnum first then minBound else maxBound)

-- | Stops because a method of Enum, named as in @Bool.succ@, has no answer.
badEnumArgument :: String -> a
badEnumArgument method = error ("Prelude.Enum." ++ method ++ ": bad argument")

-- * Int

instance Bounded Int where
  minBound = primIntShiftL 1 63
  maxBound = 0x7FFFFFFFFFFFFFFF

instance Enum Int where
  succ n
    | n == maxBound = error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = primIntAdd n 1
  pred n
    | n == minBound = error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = primIntSub n 1
  toEnum n = n
  fromEnum n = n
  enumFrom first = intsUpTo first maxBound
  enumFromThen = boundedEnumFromThen
  enumFromTo first limit = if first > limit then [] else intsUpTo first limit
  enumFromThenTo first second limit
    | second >= first = if second <= limit then first : rising second else [first | first <= limit]
    | otherwise = if second >= limit then first : falling second else [first | first >= limit]
    where
      -- To compare with the limit before the step, and not after it, avoids overflow.
      step = primIntSub second first
      brink = primIntSub limit step
      rising !n = n : if n > brink then [] else rising (primIntAdd n step)
      falling !n = n : if n < brink then [] else falling (primIntAdd n step)

-- | A range that is known not to be empty.
intsUpTo :: Int -> Int -> [Int]
intsUpTo !n limit = n : if primIntEq n limit then [] else intsUpTo (primIntAdd n 1) limit

-- * Integer

instance Enum Integer where
  succ n = primIntegerAdd n 1
  pred n = primIntegerSub n 1
  toEnum = primIntToInteger
  fromEnum = primIntegerToInt
  enumFrom first = integersBy 1 first
  enumFromThen first second = integersBy (primIntegerSub second first) first
  enumFromTo first limit = integersUpTo 1 limit first
  enumFromThenTo first second limit
    | second >= first = integersUpTo (primIntegerSub second first) limit first
    | otherwise = takeWhile (>= limit) [first, second ..]

integersBy :: Integer -> Integer -> [Integer]
integersBy step !n = n : integersBy step (primIntegerAdd n step)

integersUpTo :: Integer -> Integer -> Integer -> [Integer]
integersUpTo step limit n =
  if primIntegerGt n limit then [] else n : integersUpTo step limit (primIntegerAdd n step)

-- * Char

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if c == maxBound then badEnumArgument "Char.succ" else primIntToChar (primIntAdd (ord c) 1)
  pred c = if c == minBound then badEnumArgument "Char.pred" else primIntToChar (primIntSub (ord c) 1)
  toEnum = chr
  fromEnum = ord
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo first limit = map primIntToChar [ord first .. ord limit]

ord :: Char -> Int
ord = primCharToInt

chr :: Int -> Char
chr code
  | primIntGe code 0, primIntLe code 0x10FFFF = primIntToChar code
  | otherwise = error ("Prelude.chr: bad argument: " ++ showsPrec 9 code "")
