-- | Unsigned numbers of a fixed width.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Thih.Sized

-- | Reverses the order of a number's groups of so many bits.
reverseGroups :: (Bounded a, Integral a) => Int -> a -> a
reverseGroups count x = fromInteger (foldl (\high low -> high * base + low) 0 groups)
  where
    base = 2 ^ count
    groups = take (widthOf x `div` count) (map (`mod` base) (iterate (`div` base) (toInteger x)))

byteSwap16, bitReverse16 :: Word16 -> Word16
byteSwap16 = reverseGroups 8
bitReverse16 = reverseGroups 1

byteSwap32, bitReverse32 :: Word32 -> Word32
byteSwap32 = reverseGroups 8
bitReverse32 = reverseGroups 1

byteSwap64, bitReverse64 :: Word64 -> Word64
byteSwap64 = reverseGroups 8
bitReverse64 = reverseGroups 1

bitReverse8 :: Word8 -> Word8
bitReverse8 = reverseGroups 1
