-- | Texts and byte strings. All four are rows of characters, in which a byte is the character with its code.
module Thih.Packed.Row where

import Data.Word
import Thih.Primitive

class Packed t where
  fromChars :: String -> t
  chars :: t -> String
  size :: t -> Int
  cut :: Int -> t -> (t, t)
  cutWhile :: (Char -> Bool) -> t -> (t, t)
  behead :: t -> Maybe (Char, t)
  -- | The first argument of these two only gives the type.
  isLazy :: t -> Bool
  complaint :: t -> String -> String

-- | What a function of one of the modules takes an element to be.
class Element e where
  toChar :: e -> Char
  fromChar :: Char -> e

instance Element Char where
  toChar c = c
  fromChar c = c

instance Element Word8 where
  toChar = toEnum . fromEnum
  fromChar = fromIntegral . fromEnum

-- | What a text holds in place of a surrogate, and what a byte string holds of a character.
scalar, octet :: Char -> Char
scalar c = if c >= '\xD800' && c <= '\xDFFF' then '\xFFFD' else c
octet c = if c > '\xFF' then toEnum (fromEnum c `mod` 256) else c

-- | The strict form: a start and a length in an array, so that a part is had without copying.
data Slice = Slice !Int !Int !(PrimArray Char)

slice :: (Char -> Char) -> String -> Slice
slice admit string = let row = primArrayFromList (admitted string) in Slice 0 (primArrayLength row) row
  where
    admitted [] = []
    admitted (c : rest) = let !kept = admit c in kept : admitted rest

instance Packed Slice where
  fromChars = slice id
  chars (Slice start count row) = go start
    where
      end = start + count
      go place = if place >= end then [] else let !c = primArrayIndex row place in c : go (place + 1)
  size (Slice _ count _) = count
  cut wanted (Slice start count row) = let !n = max 0 (min count wanted) in (Slice start n row, Slice (start + n) (count - n) row)
  cutWhile keep whole = cut (length (takeWhile keep (chars whole))) whole
  behead (Slice start count row) = if count == 0 then Nothing else Just (primArrayIndex row start, Slice (start + 1) (count - 1) row)
  isLazy _ = False
  complaint _ = id

-- | The lazy form.
newtype Stream = Stream String

instance Packed Stream where
  fromChars = Stream
  chars (Stream string) = string
  size = length . chars
  cut count = both . splitAt count . chars
  cutWhile keep = both . span keep . chars
  behead (Stream string) = case string of { [] -> Nothing; c : rest -> Just (c, Stream rest) }
  isLazy _ = True
  complaint _ = id

both :: (String, String) -> (Stream, Stream)
both ~(front, back) = (Stream front, Stream back)
