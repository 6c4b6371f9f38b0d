-- | Whole numbers that are not negative.
module Numeric.Natural (Natural) where

import Data.Ix
import Thih.Base (arithmeticError)

newtype Natural = Natural Integer
  deriving (Eq, Ord, Ix, Real, Integral)

instance Show Natural where
  showsPrec _ (Natural n) = shows n

instance Read Natural where
  readsPrec precedence text = [(Natural n, rest) | (n, rest) <- readsPrec precedence text, n >= 0]

instance Num Natural where
  Natural m + Natural n = Natural (m + n)
  Natural m - Natural n = fromInteger (m - n)
  Natural m * Natural n = Natural (m * n)
  abs = id
  signum (Natural n) = Natural (signum n)
  fromInteger n = if n < 0 then arithmeticError "arithmetic underflow" else Natural n

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = if n < 0 then error "toEnum: unexpected negative Int" else fromIntegral n
  fromEnum (Natural n) = fromInteger n
  enumFrom (Natural first) = map Natural [first ..]
  enumFromThen (Natural first) (Natural second) = map Natural (takeWhile (>= 0) [first, second ..])
  enumFromTo (Natural first) (Natural limit) = map Natural [first .. limit]
  enumFromThenTo (Natural first) (Natural second) (Natural limit) = map Natural [first, second .. limit]
