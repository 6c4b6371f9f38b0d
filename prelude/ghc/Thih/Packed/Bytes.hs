-- | Strict byte strings.
module Thih.Packed.Bytes (ByteString) where

import Data.String
import Thih.DeepSeq.Class
import Thih.Packed.Row

newtype ByteString = ByteString Slice
  deriving (Eq, Ord, Semigroup, Monoid)

instance Packed ByteString where
  fromChars = ByteString . octets . slice
  chars (ByteString row) = chars row
  size (ByteString row) = size row
  cut count (ByteString row) = parts (cut count row)
  cutWhile keep (ByteString row) = parts (cutWhile keep row)
  behead (ByteString row) = fmap ByteString <$> behead row
  toSlice (ByteString row) = row
  fromSlice = ByteString
  isLazy _ = False
  complaint _ function = "Data.ByteString." ++ function ++ ": empty ByteString"

parts :: (Slice, Slice) -> (ByteString, ByteString)
parts (front, back) = (ByteString front, ByteString back)

instance Show ByteString where showsPrec _ = shows . chars
instance Read ByteString where readsPrec precedence input = [(fromChars string, rest) | (string, rest) <- readsPrec precedence input]
instance IsString ByteString where fromString = fromChars
instance NFData ByteString where rnf whole = size whole `seq` ()
