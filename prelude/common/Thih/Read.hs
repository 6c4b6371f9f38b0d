-- | The class Read, with the instances of numbers, characters and lists.
module Thih.Read where

import Thih.Base
import Thih.Char
import Thih.Compare
import Thih.Double ()
import Thih.Lex
import Thih.List
import Thih.Num
import Thih.Number
import Thih.Primitive
import Thih.Ratio
import Thih.Show

-- | A reader that knows the precedence of its context.
newtype ReadPrec a = ReadPrec (Int -> ReadS a)

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec = case readPrec of ReadPrec reader -> reader
  readList = readBracketed (readsPrec 0)
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (const readList)

reads :: Read a => ReadS a
reads = readsPrec 0

read :: Read a => String -> a
read text = either error id (readEither text)

readEither :: Read a => String -> Either String a
readEither text = case [x | (x, rest) <- reads text, allList isSpace rest] of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

-- | Allows any number of parentheses around what is read, and demands one pair if told to.
readParen :: Bool -> ReadS a -> ReadS a
readParen needed reader text = if needed then enclosed else reader text ++ enclosed
  where
    enclosed =
      [ (x, rest)
      | inside <- afterPunctuation '(' text
      , (x, closing) <- readParen False reader inside
      , rest <- afterPunctuation ')' closing
      ]

-- | What follows a bracket or a comma, if that comes next.
afterPunctuation :: Char -> String -> [String]
afterPunctuation mark text = case dropWhile isSpace text of
  c : rest | c == mark -> [rest]
  _ -> []

-- | A list in square brackets.
readBracketed :: forall a. ReadS a -> ReadS [a]
readBracketed element = readParen False (\text -> concatMapList start (afterPunctuation '[' text))
  where
    start text = closed [] text ++ next [] text

    closed, next :: [a] -> ReadS [a]
    closed seen text = [(reverse seen, rest) | rest <- afterPunctuation ']' text]
    next seen text =
      [ whole
      | (x, rest) <- element text
      , whole <- closed (x : seen) rest ++ concatMapList (next (x : seen)) (afterPunctuation ',' rest)
      ]

-- * Numbers

-- | A number that may have a minus sign. As in GHC, that needs no parentheses in any context: @Just -1@.
readNegatable :: Num a => ReadS a -> Int -> ReadS a
readNegatable magnitude _ = readParen False $ \text -> case dropWhile isSpace text of
  '-' : more -> [(negate x, rest) | (x, rest) <- magnitude (dropWhile isSpace more)]
  unsigned -> magnitude unsigned

readsIntegral :: Num a => Int -> ReadS a
readsIntegral precedence text
  | primIntegerGe plain 0 = [(fromInteger plain, "")]
  | '-' : digits <- text, let n = primDigitsValue digits, primIntegerGe n 0 = [(negate (fromInteger n), "")]
  | otherwise = readNegatable whole precedence text
  where
    plain = primDigitsValue text
    whole numeral = [(fromInteger n, rest) | (Whole n, rest) <- meaning readNumeral numeral]

readsFloating :: Fractional a => Int -> ReadS a
readsFloating = readNegatable magnitude
  where
    magnitude text = case span isNameChar text of
      ("NaN", rest) -> [(0 / 0, rest)]
      ("Infinity", rest) -> [(1 / 0, rest)]
      _ -> [(fromRational (numeralValue (tamed numeral)), rest) | (numeral, rest) <- meaning readNumeral text]

-- | Cuts off an exponent that is far outside the range of a Double, and would only waste memory.
tamed :: Numeral -> Numeral
tamed (Scientific mantissa power) =
  Scientific mantissa (max (negate (400 + toInteger (lengthList (show mantissa)))) (min 400 power))
tamed whole = whole

numeralValue :: Numeral -> Rational
numeralValue (Whole n) = fromInteger n
numeralValue (Scientific mantissa power)
  | power < 0 = mantissa % 10 ^ negate power
  | otherwise = fromInteger (mantissa * 10 ^ power)

instance Read Int where
  readsPrec = readsIntegral

instance Read Integer where
  readsPrec = readsIntegral

instance Read Double where
  readsPrec = readsFloating

instance Read Float where
  readsPrec = readsFloating

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec precedence = readParen (precedence > 7) $ \text ->
    [ (top % bottom, rest)
    | (top, operator) <- readsPrec 8 text
    , ("%", more) <- lex operator
    , (bottom, rest) <- readsPrec 8 more
    ]

-- * Characters and lists

instance Read Char where
  readsPrec _ = readParen False (meaning readCharLiteral . dropWhile isSpace)
  readList text = readParen False (meaning readStringLiteral . dropWhile isSpace) text ++ readBracketed reads text

instance Read a => Read [a] where
  readsPrec _ = readList
