-- | Kinds of characters, words and lines, and how characters are shown.
module Thih.Char where

import Thih.Base
import Thih.Compare
import Thih.Enum
import Thih.List
import Thih.Num
import Thih.Number ()
import Thih.Primitive
import Thih.Show

-- * Kinds of characters

within :: Char -> Char -> Char -> Bool
within low high c = if primCharGe c low then primCharLe c high else False

-- | Whether the general category lies between two positions of the row at 'primCharCategory'.
inCategories :: Int -> Int -> Char -> Bool
inCategories low high c = let !category = primCharCategory c in category >= low && category <= high

isDigit, isOctDigit, isHexDigit :: Char -> Bool
isDigit c = within '0' '9' c
isOctDigit c = within '0' '7' c
isHexDigit c = isDigit c || within 'a' 'f' c || within 'A' 'F' c

isSpace, isUpper, isLower, isAlpha, isAlphaNum :: Char -> Bool
isSpace c = if c > ' ' then c > '\DEL' && primCharCategory c == 22 else c == ' ' || within '\t' '\r' c
isUpper c = primCharCategory c == 0 || primCharCategory c == 2
isLower c = primCharCategory c == 1
isAlpha c = primCharCategory c <= 4
isAlphaNum c = isAlpha c || inCategories 8 10 c

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | isHexDigit c = 10 + ord (primCharToLower c) - ord 'a'
  | otherwise = error ("Char.digitToInt: not a digit " ++ show c)

intToDigit :: Int -> Char
intToDigit n
  | n < 0 || n > 15 = error ("Char.intToDigit: not a digit " ++ show n)
  | otherwise = primIntToChar (if n < 10 then ord '0' + n else ord 'a' + n - 10)

-- * Words and lines

-- To look at each character twice is quicker than 'break', whose pair takes three thunks for each.
lines, words :: String -> [String]
lines [] = []
lines text = takeWhile (/= '\n') text : lines (drop 1 (dropWhile (/= '\n') text))
words [] = []
words text@(c : rest)
  | isSpace c = words rest
  | otherwise = takeWhile (not . isSpace) text : words (dropWhile (not . isSpace) rest)

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest
unwords [] = []
unwords (word : rest) = word ++ if nullList rest then [] else ' ' : unwords rest

-- * Escapes

-- | The escapes of one letter, with what they stand for.
letterEscapes :: [(Char, Char)]
letterEscapes = zip "abtnvfr" ['\a' ..]

-- | The names of the characters up to the space.
controlNames :: [String]
controlNames =
  words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI"
    ++ words "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

showLitChar :: Char -> ShowS
showLitChar c rest
  | within ' ' '~' c = if c == '\\' then c : c : rest else c : rest
  | otherwise = '\\' : escape
  where
    escape
      | c > '\DEL' = shows (ord c) (apartFrom isDigit)
      | c == '\DEL' = "DEL" ++ rest
      | c == '\SO' = "SO" ++ apartFrom (== 'H')
      | within '\a' '\r' c = fst (letterEscapes !! (ord c - ord '\a')) : rest
      | otherwise = controlNames !! ord c ++ rest
    -- The empty escape keeps the next character from being read as a part of this one.
    apartFrom continues = case rest of
      next : _ | continues next -> "\\&" ++ rest
      _ -> rest

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : quoted text
    where
      quoted [] = '"' : rest
      quoted ('"' : more) = '\\' : '"' : quoted more
      quoted (c : more) = showLitChar c (quoted more)
