-- | Strict text.
module Thih.Packed.Text (Text) where

import Data.String
import Text.Printf
import Thih.DeepSeq.Class
import Thih.Packed.Row

newtype Text = Text Slice
  deriving (Eq, Ord, Semigroup, Monoid)

instance Packed Text where
  fromChars = Text . scalars . slice
  chars (Text row) = chars row
  size (Text row) = size row
  cut count (Text row) = parts (cut count row)
  cutWhile keep (Text row) = parts (cutWhile keep row)
  behead (Text row) = fmap Text <$> behead row
  toSlice (Text row) = row
  fromSlice = Text
  isLazy _ = False
  complaint _ function = "Data.Text." ++ function ++ ": empty input"

parts :: (Slice, Slice) -> (Text, Text)
parts (front, back) = (Text front, Text back)

instance Show Text where showsPrec _ = shows . chars
instance Read Text where readsPrec precedence input = [(fromChars string, rest) | (string, rest) <- readsPrec precedence input]
instance IsString Text where fromString = fromChars
instance NFData Text where rnf whole = size whole `seq` ()
instance PrintfArg Text where formatArg = formatString . chars
