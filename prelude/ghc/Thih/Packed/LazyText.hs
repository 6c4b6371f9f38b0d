-- | Lazy text.
module Thih.Packed.LazyText (Text) where

import Data.String
import Text.Printf
import Thih.DeepSeq.Class
import Thih.Packed.Row

newtype Text = Text Stream

instance Packed Text where
  fromChars = Text . Stream . map scalar
  chars (Text row) = chars row
  size (Text row) = size row
  cut count (Text row) = parts (cut count row)
  cutWhile keep (Text row) = parts (cutWhile keep row)
  behead (Text row) = fmap Text <$> behead row
  isLazy _ = True
  complaint _ function = "Data.Text.Lazy." ++ function ++ ": empty input"

parts :: (Stream, Stream) -> (Text, Text)
parts ~(front, back) = (Text front, Text back)

instance Eq Text where one == other = chars one == chars other
instance Ord Text where compare one other = compare (chars one) (chars other)
instance Show Text where showsPrec _ = shows . chars
instance Read Text where readsPrec precedence input = [(fromChars string, rest) | (string, rest) <- readsPrec precedence input]
instance IsString Text where fromString = fromChars
instance Semigroup Text where one <> other = fromChars (chars one ++ chars other)
instance Monoid Text where { mempty = fromChars ""; mconcat = fromChars . concatMap chars }
instance NFData Text where rnf whole = size whole `seq` ()
instance PrintfArg Text where formatArg = formatString . chars
