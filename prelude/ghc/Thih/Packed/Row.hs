-- | Texts and byte strings. All four are rows of characters, in which a byte is the character with its code.
module Thih.Packed.Row where

import Data.Char (isAscii, toLower, toUpper)
import Data.List (findIndex, isPrefixOf, tails)
import Data.Word
import Thih.Primitive

class Packed t where
  fromChars :: String -> t
  chars :: t -> String
  size :: t -> Int
  cut :: Int -> t -> (t, t)
  cutWhile :: (Char -> Bool) -> t -> (t, t)
  behead :: t -> Maybe (Char, t)
  -- | A strict one is a slice, which takes no copying. Only characters that it admits may come back.
  toSlice :: t -> Slice
  fromSlice :: Slice -> t
  toSlice = slice . chars
  fromSlice = fromChars . sliceChars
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

-- The evaluator has versions in Python of the functions from here to 'sliceWords'.

slice :: String -> Slice
slice string = let row = primArrayFromList (foldr (\ !c rest -> c : rest) [] string) in Slice 0 (primArrayLength row) row

sliceChars :: Slice -> String
sliceChars (Slice start count row) = map (primArrayIndex row) [start .. start + count - 1]

scalars, octets :: Slice -> Slice
scalars whole = slice (map scalar (sliceChars whole))
octets whole = slice (map octet (sliceChars whole))

-- | In upper case, or else in lower, provided that all is ASCII.
asciiCase :: Bool -> Slice -> Maybe Slice
asciiCase isUpper whole
  | all isAscii (sliceChars whole) = Just (slice (map (if isUpper then toUpper else toLower) (sliceChars whole)))
  | otherwise = Nothing

joinSlices :: [Slice] -> Slice
joinSlices parts = slice (concatMap sliceChars parts)

compareSlices :: Slice -> Slice -> Ordering
compareSlices one other = compare (sliceChars one) (sliceChars other)

-- | The first place at which the part stands.
findSlice :: Slice -> Slice -> Maybe Int
findSlice part whole = findIndex (isPrefixOf (sliceChars part)) (tails (sliceChars whole))

sliceLines, sliceWords :: Slice -> [Slice]
sliceLines whole = map slice (lines (sliceChars whole))
sliceWords whole = map slice (words (sliceChars whole))

instance Eq Slice where one == other = size one == size other && compareSlices one other == EQ
instance Ord Slice where compare = compareSlices
instance Semigroup Slice where one <> other = joinSlices [one, other]
instance Monoid Slice where { mempty = slice ""; mconcat = joinSlices }

instance Packed Slice where
  fromChars = slice
  chars = sliceChars
  size (Slice _ count _) = count
  cut wanted (Slice start count row) =
    let !n = max 0 (min count wanted)
        !front = Slice start n row
        !back = Slice (start + n) (count - n) row
     in (front, back)
  cutWhile keep whole@(Slice start count row) = cut (go 0) whole
    where
      go kept = if kept < count && keep (primArrayIndex row (start + kept)) then go (kept + 1) else kept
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
