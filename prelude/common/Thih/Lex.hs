-- | Haskell's tokens, as 'read' sees them.
module Thih.Lex where

import Thih.Base
import Thih.Char
import Thih.Compare
import Thih.Enum
import Thih.List
import Thih.Num
import Thih.Number
import Thih.Primitive

-- | Every way to read a value from the front of a text, each with what is left.
type ReadS a = String -> [(a, String)]

-- | The next token after white space. At the end of the text that is the empty token.
lex :: ReadS String
lex padded = case text of
  [] -> [("", "")]
  '\'' : _ -> spelling readCharLiteral text
  '"' : _ -> spelling readStringLiteral text
  c : rest
    | elemList c "()[]{},;`" -> [([c], rest)]
    | isDigit c -> spelling readNumeral text
    | isAlpha c || c == '_' -> [span isNameChar text]
    | isOperatorChar c -> [span isOperatorChar text]
    | otherwise -> []
  where
    text = dropWhile isSpace padded

isNameChar, isOperatorChar :: Char -> Bool
isNameChar c = isAlphaNum c || c == '_' || c == '\''
isOperatorChar c
  | c <= '\DEL' = elemList c "!#$%&*+./<=>?@\\^|-~:"
  | otherwise = inCategories 11 12 c || inCategories 17 21 c

-- | A value, with the number of characters that spell it. Counting them keeps 'lex' linear.
data Measured a = Measured !Int a

spelling :: ReadS (Measured a) -> ReadS String
spelling reader text = [(take size text, rest) | (Measured size _, rest) <- reader text]

meaning :: ReadS (Measured a) -> ReadS a
meaning reader text = [(value, rest) | (Measured _ value, rest) <- reader text]

-- * Characters and strings

lexLitChar :: ReadS String
lexLitChar text = [(token, dropEmptyEscapes rest) | (token, rest) <- spelling readCharacter text]

readLitChar :: ReadS Char
readLitChar text = [(c, dropEmptyEscapes rest) | (c, rest) <- meaning readCharacter text]

dropEmptyEscapes :: String -> String
dropEmptyEscapes ('\\' : '&' : rest) = dropEmptyEscapes rest
dropEmptyEscapes text = text

readCharacter :: ReadS (Measured Char)
readCharacter [] = []
readCharacter ('\\' : escape) = case escape of
  c : rest
    | elemList c "\\\"'" -> [(Measured 2 c, rest)]
    | Just meant <- lookup c letterEscapes -> [(Measured 2 meant, rest)]
    | Just radix <- radixOf c -> codePoint 2 radix rest
    | isDigit c -> codePoint 1 10 escape
  '^' : c : rest | within '@' '_' c -> [(Measured 3 (chr (ord c - ord '@')), rest)]
  -- SOH stands before SO among the names, so the first match is the longest.
  _ -> take 1
    [ (Measured (1 + lengthList name) c, rest)
    | (name, c) <- ("DEL", '\DEL') : zip controlNames ['\NUL' ..]
    , (front, rest) <- [splitAt (lengthList name) escape]
    , front == name
    ]
  where
    codePoint :: Int -> Int -> ReadS (Measured Char)
    codePoint prefix radix text =
      [ (Measured (prefix + size) (chr (fromInteger code)), rest)
      | (Measured size code, rest) <- readDigits radix text
      , code <= 0x10FFFF
      ]
readCharacter (c : rest) = [(Measured 1 c, rest)]

readCharLiteral :: ReadS (Measured Char)
readCharLiteral ('\'' : inside@(first : _))
  | first /= '\'' = [(Measured (size + 2) c, rest) | (Measured size c, '\'' : rest) <- readCharacter inside]
readCharLiteral _ = []

readStringLiteral :: ReadS (Measured String)
readStringLiteral ('"' : inside) = continue 2 [] inside
  where
    continue :: Int -> String -> ReadS (Measured String)
    continue !size seen text = case text of
      '"' : rest -> [(Measured size (reverse seen), rest)]
      '\\' : '&' : rest -> continue (size + 2) seen rest
      '\\' : more | (gap@(_ : _), '\\' : rest) <- span isSpace more -> continue (size + 2 + lengthList gap) seen rest
      _ | [(Measured width c, rest)] <- readCharacter text -> continue (size + width) (c : seen) rest
      _ -> []
readStringLiteral _ = []

-- * Numbers

-- | A number without a sign. @Scientific m e@ is @m@ times the @e@th power of ten.
data Numeral = Whole Integer | Scientific Integer Integer

-- | The base that a letter announces, after a zero or a backslash.
radixOf :: Char -> Maybe Int
radixOf c = lookup c [('x', 16), ('X', 16), ('o', 8), ('O', 8)]

readDigits :: Int -> ReadS (Measured Integer)
readDigits radix text = case span (\c -> isHexDigit c && digitToInt c < radix) text of
  ([], _) -> []
  (digits, rest) -> [(Measured (lengthList digits) (strictFoldlList append 0 digits), rest)]
  where
    append value c = value * toInteger radix + toInteger (digitToInt c)

readNumeral :: ReadS (Measured Numeral)
readNumeral ('0' : letter : text)
  | Just radix <- radixOf letter, [(Measured size value, rest)] <- readDigits radix text =
      [(Measured (size + 2) (Whole value), rest)]
readNumeral text = readDecimal text

readDecimal :: ReadS (Measured Numeral)
readDecimal text = map (withExponent . withFraction) (readDigits 10 text)
  where
    withFraction :: (Measured Integer, String) -> (Measured Numeral, String)
    withFraction (Measured size whole, '.' : more)
      | [(Measured places part, rest)] <- readDigits 10 more =
          (Measured (size + 1 + places) (Scientific (whole * 10 ^ places + part) (toInteger (negate places))), rest)
    withFraction (Measured size whole, rest) = (Measured size (Whole whole), rest)

    withExponent :: (Measured Numeral, String) -> (Measured Numeral, String)
    withExponent (Measured size numeral, letter : more)
      | elemList letter "eE", [(Measured width power, rest)] <- signed more =
          (Measured (size + 1 + width) (scale power numeral), rest)
    withExponent plain = plain

    signed :: ReadS (Measured Integer)
    signed (sign : more)
      | elemList sign "+-" =
          [ (Measured (size + 1) (if sign == '-' then negate n else n), rest)
          | (Measured size n, rest) <- readDigits 10 more
          ]
    signed more = readDigits 10 more

    scale :: Integer -> Numeral -> Numeral
    scale by (Whole mantissa) = Scientific mantissa by
    scale by (Scientific mantissa power) = Scientific mantissa (power + by)
