-- | Numbers as rows of bits, in two's complement.
module Data.Bits (Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import Numeric.Natural
import Thih.Base (arithmeticError)
import Thih.Primitive
import Thih.Sized

infixl 8 `shift`, `shiftL`, `shiftR`, `rotate`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift = eitherWay shiftL shiftR
  shiftL = shift
  shiftR x = shift x . negate
  unsafeShiftL = shiftL
  unsafeShiftR = shiftR
  rotate = eitherWay rotateL rotateR
  rotateL = rotate
  rotateR x = rotate x . negate
  zeroBits = bit 0 `clearBit` 0
  setBit x position = x .|. bit position
  clearBit x position = x .&. complement (bit position)
  complementBit x position = xor x (bit position)
  bitSize = maybe (error "bitSize is undefined") id . bitSizeMaybe

class Bits b => FiniteBits b where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros x = length (takeWhile not (reverse (bitsOf x)))
  countTrailingZeros x = length (takeWhile not (bitsOf x))

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault = shiftL 1

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x position = x .&. bit position /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault = length . takeWhile (/= 0) . iterate (\x -> x .&. (x - 1))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x = if (x >= 0 || isSigned y) && toInteger y == toInteger x then Just y else Nothing
  where
    y = fromIntegral x

-- * For the instances

-- | The least significant first.
bitsOf :: FiniteBits b => b -> [Bool]
bitsOf x = map (testBit x) [0 .. finiteBitSize x - 1]

-- | Moves to the left by a positive distance, and to the right by a negative one.
eitherWay :: (a -> Int -> a) -> (a -> Int -> a) -> a -> Int -> a
eitherWay left right x distance = case compare distance 0 of
  GT -> left x distance
  LT -> right x (negate distance)
  EQ -> x

-- | A distance to shift by, cut down to the width.
atMost :: Int -> Int -> Int
atMost width distance = if distance < 0 then arithmeticError "arithmetic overflow" else min width distance

bitwise :: Integral a => (Integer -> Integer -> Integer) -> a -> a -> a
bitwise op x y = fromInteger (op (toInteger x) (toInteger y))

finiteShift :: (FiniteBits a, Integral a) => (Integer -> Int -> Integer) -> a -> Int -> a
finiteShift op x distance = fromInteger (op (toInteger x) (atMost (finiteBitSize x) distance))

finiteRotate :: (FiniteBits a, Integral a) => a -> Int -> a
finiteRotate x distance = fromInteger (shiftL (unsigned x) left .|. shiftR (unsigned x) (finiteBitSize x - left))
  where
    left = distance `mod` finiteBitSize x

-- | The number without a sign that has the same bits.
unsigned :: (FiniteBits a, Integral a) => a -> Integer
unsigned x = toInteger x .&. (bit (finiteBitSize x) - 1)

-- * Without a width

instance Bits Integer where
  (.&.) = primIntegerAnd
  (.|.) = primIntegerOr
  xor = primIntegerXor
  complement n = -1 - n
  shiftL n distance = primIntegerShiftL n (atMost maxBound distance)
  shiftR n distance = primIntegerShiftR n (atMost maxBound distance)
  rotate = shift
  bit = bitDefault
  testBit n position = position >= 0 && odd (shiftR n position)
  bitSizeMaybe _ = Nothing
  bitSize _ = error "Data.Bits.bitSize(Integer)"
  isSigned _ = True
  popCount n = if n < 0 then negate (popCount (negate n)) else primIntegerPopCount n

instance Bits Natural where
  (.&.) = bitwise (.&.)
  (.|.) = bitwise (.|.)
  xor = bitwise xor
  complement _ = error "Bits.complement: Natural complement undefined"
  clearBit n = fromInteger . clearBit (toInteger n)
  shift n = fromInteger . shift (toInteger n)
  rotate = shift
  bit = bitDefault
  testBit = testBit . toInteger
  bitSizeMaybe _ = Nothing
  bitSize _ = error "Data.Bits.bitSize(Natural)"
  isSigned _ = False
  popCount = popCount . toInteger

-- * With a width

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift = testBit
  rotate = const
  bit = (== 0)
  testBit x position = x && position == 0
  bitSizeMaybe = Just . finiteBitSize
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Int where
  (.&.) = primIntAnd
  (.|.) = primIntOr
  xor = primIntXor
  complement n = -1 - n
  shiftL n distance = if atMost 64 distance == 64 then 0 else primIntShiftL n distance
  shiftR n distance = primIntShiftR n (atMost 63 distance)
  rotate = finiteRotate
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe = Just . finiteBitSize
  isSigned _ = True
  popCount = popCount . unsigned

instance FiniteBits Int where
  finiteBitSize _ = 64

instance Bits Word where
  (.&.) = bitwise (.&.)
  (.|.) = bitwise (.|.)
  xor = bitwise xor
  complement n = maxBound - n
  shiftL = finiteShift shiftL
  shiftR = finiteShift shiftR
  rotate = finiteRotate
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe = Just . finiteBitSize
  isSigned _ = False
  popCount = popCount . toInteger

instance FiniteBits Word where
  finiteBitSize _ = 64

instance Width tag => Bits (Sized tag) where
  (.&.) = bitwise (.&.)
  (.|.) = bitwise (.|.)
  xor = bitwise xor
  complement n = -1 - n
  shiftL = finiteShift shiftL
  shiftR = finiteShift shiftR
  rotate = finiteRotate
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe = Just . finiteBitSize
  isSigned n = minBound `asTypeOf` n < 0
  popCount = popCount . unsigned

instance Width tag => FiniteBits (Sized tag) where
  finiteBitSize = widthOf

deriving instance Bits Int8
deriving instance Bits Int16
deriving instance Bits Int32
deriving instance Bits Int64
deriving instance Bits Word8
deriving instance Bits Word16
deriving instance Bits Word32
deriving instance Bits Word64
deriving instance Bits a => Bits (Const a b)
deriving instance Bits a => Bits (Down a)
deriving instance Bits a => Bits (Identity a)

deriving instance FiniteBits Int8
deriving instance FiniteBits Int16
deriving instance FiniteBits Int32
deriving instance FiniteBits Int64
deriving instance FiniteBits Word8
deriving instance FiniteBits Word16
deriving instance FiniteBits Word32
deriving instance FiniteBits Word64
deriving instance FiniteBits a => FiniteBits (Const a b)
deriving instance FiniteBits a => FiniteBits (Down a)
deriving instance FiniteBits a => FiniteBits (Identity a)
