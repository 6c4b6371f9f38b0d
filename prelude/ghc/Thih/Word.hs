-- | Unsigned numbers of 64 bits.
module Thih.Word (Word) where

import Thih.Base
import Thih.Compare
import Thih.Enum
import Thih.Ix
import Thih.Num
import Thih.Number
import Thih.Primitive
import Thih.Read
import Thih.Show

-- | Holds a number from 0 to 'maxBound'.
newtype Word = Word Integer
  deriving (Eq, Ord)

instance Bounded Word where
  minBound = Word 0
  maxBound = Word 0xFFFFFFFFFFFFFFFF

instance Show Word where
  showsPrec _ (Word n) = shows n

instance Read Word where
  readsPrec = readsIntegral

instance Num Word where
  Word m + Word n = fromInteger (m + n)
  Word m - Word n = fromInteger (m - n)
  Word m * Word n = fromInteger (m * n)
  abs = id
  signum (Word n) = Word (signum n)
  fromInteger n = Word (primIntegerAnd n 0xFFFFFFFFFFFFFFFF)

instance Real Word where
  toRational (Word n) = toRational n

instance Integral Word where
  quotRem (Word n) (Word d) = case quotRem n d of (whole, left) -> (Word whole, Word left)
  divMod = quotRem
  toInteger (Word n) = n

instance Enum Word where
  succ n = if n == maxBound then error "Enum.succ{Word}: tried to take `succ' of maxBound" else n + 1
  pred n = if n == minBound then error "Enum.pred{Word}: tried to take `pred' of minBound" else n - 1
  toEnum n = if n < 0 then badEnumArgument "Word.toEnum" else fromIntegral n
  fromEnum (Word n) = if n > toInteger (maxBound :: Int) then badEnumArgument "Word.fromEnum" else fromInteger n
  enumFrom = boundedEnumFrom
  enumFromThen first second = [first, second .. if second < first then minBound else maxBound]
  enumFromTo (Word first) (Word limit) = map Word [first .. limit]
  enumFromThenTo (Word first) (Word second) (Word limit) = map Word [first, second .. limit]

instance Ix Word where
  range (low, high) = [low .. high]
  index (Word low, Word high) (Word i) = index (low, high) i
  inRange = isBetween
