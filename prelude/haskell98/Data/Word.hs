-- | Unsigned numbers of a fixed width.
module Data.Word (Word8, Word16, Word32, Word64) where

import Thih.Sized
