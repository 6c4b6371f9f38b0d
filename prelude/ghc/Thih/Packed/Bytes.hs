-- | Strict byte strings.
module Thih.Packed.Bytes (ByteString) where

import Data.String
import Thih.DeepSeq.Class
import Thih.Packed.Row

newtype ByteString = ByteString Slice

instance Packed ByteString where
  fromChars = ByteString . slice octet
  chars (ByteString row) = chars row
  size (ByteString row) = size row
  cut count (ByteString row) = parts (cut count row)
  cutWhile keep (ByteString row) = parts (cutWhile keep row)
  behead (ByteString row) = fmap ByteString <$> behead row
  isLazy _ = False
  complaint _ function = "Data.ByteString." ++ function ++ ": empty ByteString"

parts :: (Slice, Slice) -> (ByteString, ByteString)
parts ~(front, back) = (ByteString front, ByteString back)

instance Eq ByteString where one == other = chars one == chars other
instance Ord ByteString where compare one other = compare (chars one) (chars other)
instance Show ByteString where showsPrec _ = shows . chars
instance Read ByteString where readsPrec precedence input = [(fromChars string, rest) | (string, rest) <- readsPrec precedence input]
instance IsString ByteString where fromString = fromChars
instance Semigroup ByteString where one <> other = fromChars (chars one ++ chars other)
instance Monoid ByteString where { mempty = fromChars ""; mconcat = fromChars . concatMap chars }
instance NFData ByteString where rnf whole = size whole `seq` ()
