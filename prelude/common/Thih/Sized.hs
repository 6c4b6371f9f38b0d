-- | Whole numbers of a fixed width, which wrap around.
--
-- Each of the eight types is a newtype of 'Sized', tagged with itself, and so derives its arithmetic.
module Thih.Sized where

import Data.Ix
import Prelude
import Thih.Base (arithmeticError)
import Thih.Ix (isBetween)
import Thih.Primitive
import Thih.Read (readsIntegral)

-- | Holds a number within the limits of the tag.
newtype Sized tag = Sized Integer
  deriving (Eq, Ord)

class Width tag where
  sizedLimits :: (Sized tag, Sized tag)

signedBits, unsignedBits :: Int -> (Sized tag, Sized tag)
signedBits count = (Sized (negate (2 ^ (count - 1))), Sized (2 ^ (count - 1) - 1))
unsignedBits count = (Sized 0, Sized (2 ^ count - 1))

-- | The number of bits in the argument's type, which has a power of two of values.
widthOf :: (Bounded a, Integral a) => a -> Int
widthOf x = primIntegerPopCount (toInteger (maxBound `asTypeOf` x) - toInteger (minBound `asTypeOf` x))

sizedName :: Width tag => Sized tag -> String
sizedName x = (if minBound `asTypeOf` x < 0 then "Int" else "Word") ++ show (widthOf x)

-- | Stops because a method of Enum has no answer at the type of the second argument.
sizedError :: Width tag => String -> Sized tag -> String -> a
sizedError method x reason = error ("Enum." ++ method ++ "{" ++ sizedName x ++ "}: " ++ reason)

instance Width tag => Bounded (Sized tag) where
  minBound = fst sizedLimits
  maxBound = snd sizedLimits

instance Show (Sized tag) where
  showsPrec precedence (Sized n) = showsPrec precedence n

instance Width tag => Num (Sized tag) where
  Sized m + Sized n = fromInteger (m + n)
  Sized m - Sized n = fromInteger (m - n)
  Sized m * Sized n = fromInteger (m * n)
  abs (Sized n) = fromInteger (abs n)
  signum (Sized n) = Sized (signum n)
  fromInteger n = case sizedLimits :: (Sized tag, Sized tag) of
    (Sized low, Sized high) -> Sized (primIntegerAnd (n - low) (high - low) + low)

instance Width tag => Real (Sized tag) where
  toRational (Sized n) = toRational n

instance Width tag => Integral (Sized tag) where
  quotRem = sizedDivision quotRem
  divMod = sizedDivision divMod
  toInteger (Sized n) = n

sizedDivision ::
  Width tag => (Integer -> Integer -> (Integer, Integer)) -> Sized tag -> Sized tag -> (Sized tag, Sized tag)
sizedDivision divide x@(Sized n) (Sized d) = case divide n d of
  (whole, left) -> (if Sized whole > maxBound `asTypeOf` x then arithmeticError "arithmetic overflow" else Sized whole, Sized left)

instance Width tag => Enum (Sized tag) where
  succ x = if x == maxBound then sizedError "succ" x "tried to take `succ' of maxBound" else x + 1
  pred x = if x == minBound then sizedError "pred" x "tried to take `pred' of minBound" else x - 1
  toEnum n
    | isBetween limits x = x
    | otherwise = sizedError "toEnum" x ("tag (" ++ show n ++ ") is outside of bounds " ++ show limits)
    where
      x = Sized (toInteger n) :: Sized tag
      limits = sizedLimits :: (Sized tag, Sized tag)
  fromEnum x@(Sized n)
    | n <= toInteger (snd limits) = fromInteger n
    | otherwise = sizedError "fromEnum" x ("value (" ++ show n ++ ") is outside of Int's bounds " ++ show limits)
    where
      limits = (minBound, maxBound) :: (Int, Int)
  enumFrom first = [first .. maxBound]
  enumFromThen first second = [first, second .. if second < first then minBound else maxBound]
  enumFromTo (Sized first) (Sized limit) = map Sized [first .. limit]
  enumFromThenTo (Sized first) (Sized second) (Sized limit) = map Sized [first, second .. limit]

instance Width tag => Ix (Sized tag) where
  range (low, high) = [low .. high]
  index limits@(Sized low, _) i@(Sized n)
    | isBetween limits i = fromInteger (n - low)
    | otherwise = error "Error in array index"
  inRange = isBetween

-- * Signed

newtype Int8 = Int8 (Sized Int8) deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral)
instance Width Int8 where sizedLimits = signedBits 8
instance Show Int8 where showsPrec precedence (Int8 n) = showsPrec precedence n
instance Read Int8 where readsPrec = readsIntegral

newtype Int16 = Int16 (Sized Int16) deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral)
instance Width Int16 where sizedLimits = signedBits 16
instance Show Int16 where showsPrec precedence (Int16 n) = showsPrec precedence n
instance Read Int16 where readsPrec = readsIntegral

newtype Int32 = Int32 (Sized Int32) deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral)
instance Width Int32 where sizedLimits = signedBits 32
instance Show Int32 where showsPrec precedence (Int32 n) = showsPrec precedence n
instance Read Int32 where readsPrec = readsIntegral

newtype Int64 = Int64 (Sized Int64) deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral)
instance Width Int64 where sizedLimits = signedBits 64
instance Show Int64 where showsPrec precedence (Int64 n) = showsPrec precedence n
instance Read Int64 where readsPrec = readsIntegral

-- * Unsigned

newtype Word8 = Word8 (Sized Word8) deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral)
instance Width Word8 where sizedLimits = unsignedBits 8
instance Show Word8 where showsPrec precedence (Word8 n) = showsPrec precedence n
instance Read Word8 where readsPrec = readsIntegral

newtype Word16 = Word16 (Sized Word16) deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral)
instance Width Word16 where sizedLimits = unsignedBits 16
instance Show Word16 where showsPrec precedence (Word16 n) = showsPrec precedence n
instance Read Word16 where readsPrec = readsIntegral

newtype Word32 = Word32 (Sized Word32) deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral)
instance Width Word32 where sizedLimits = unsignedBits 32
instance Show Word32 where showsPrec precedence (Word32 n) = showsPrec precedence n
instance Read Word32 where readsPrec = readsIntegral

newtype Word64 = Word64 (Sized Word64) deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral)
instance Width Word64 where sizedLimits = unsignedBits 64
instance Show Word64 where showsPrec precedence (Word64 n) = showsPrec precedence n
instance Read Word64 where readsPrec = readsIntegral
