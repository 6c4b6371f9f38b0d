{-# LANGUAGE TypeFamilies #-}

-- | Formatting in the manner of C, with any number of arguments.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..), IsChar (..)
  , FieldFormat (..), FormatAdjustment (..), FormatSign (..), FormatParse (..), FieldFormatter, ModifierParser, vFmt
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char
import Data.Int
import Data.List (stripPrefix)
import Data.Maybe
import Data.Word
import Numeric
import Numeric.Natural
import System.IO (Handle, hPutStr)

-- * Collecting the arguments

-- | An argument's methods, applied to it.
data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

-- | The arguments so far are listed from last to first, here and below.
class PrintfType t where
  collect :: String -> [Argument] -> t

class HPrintfType t where
  collectFor :: Handle -> String -> [Argument] -> t

printf :: PrintfType r => String -> r
printf format = collect format []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

instance IsChar c => PrintfType [c] where
  collect format = map fromChar . render format . reverse

instance a ~ () => PrintfType (IO a) where
  collect format = putStr . collect format

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments x = collect format (argument x : arguments)

instance a ~ () => HPrintfType (IO a) where
  collectFor handle format = hPutStr handle . collect format

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments x = collectFor handle format (argument x : arguments)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

-- * Reading the format

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type FieldFormatter = FieldFormat -> ShowS

type ModifierParser = String -> FormatParse

render :: String -> [Argument] -> String
render "" arguments = if null arguments then "" else errorShortFormat
render ('%' : '%' : format) arguments = '%' : render format arguments
render "%" _ = errorMissingArgument
render ('%' : format) arguments = field format arguments
render (c : format) arguments = c : render format arguments

-- | Renders a format from just after a percent sign.
field :: String -> [Argument] -> String
field format arguments = case unused of
  [] -> errorMissingArgument
  Argument parse display : later | FormatParse modifiers letter rest <- parse conversion ->
    display (FieldFormat (abs <$> width) precision adjustment sign ('#' `elem` flags) modifiers letter) (render rest later)
  where
    (flags, afterFlags) = span (`elem` "-+ #0") format
    (width, afterWidth, others) = quantity afterFlags arguments
    (precision, conversion, unused) = case afterWidth of
      '.' : more | (count, rest, left) <- quantity more others -> (Just (fromMaybe 0 count), rest, left)
      _ -> (Nothing, afterWidth, others)
    adjustment
      | '-' `elem` flags || any (< 0) width = Just LeftAdjust
      | otherwise = listToMaybe [ZeroPad | '0' `elem` flags]
    sign = listToMaybe ([SignPlus | '+' `elem` flags] ++ [SignSpace | ' ' `elem` flags])

-- | A width or a precision, with the format and the arguments that follow it. A star takes an argument.
quantity :: String -> [Argument] -> (Maybe Int, String, [Argument])
quantity ('*' : _) [] = errorMissingArgument
quantity ('*' : rest) (Argument _ display : later) =
  (Just (read (display (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "")), rest, later)
quantity format arguments = case span isDigit format of
  (digits, rest) -> (if null digits then Nothing else Just (read digits), rest, arguments)

parseAfter :: String -> ModifierParser
parseAfter modifiers (letter : rest) = FormatParse modifiers letter rest
parseAfter _ [] = errorShortFormat

-- | The length modifiers, each with the number of bits that it stands for.
lengths :: [(String, Int)]
lengths = [("hh", 8), ("h", 16), ("ll", 64), ("l", 32), ("L", 64)]

parseLength :: ModifierParser
parseLength format = head [parseAfter name rest | name <- map fst lengths ++ [""], Just rest <- [stripPrefix name format]]

-- * Formatting one field

-- | Chooses the letter that @%v@ stands for.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter format = if fmtChar format == 'v' then format {fmtChar = letter} else format

formatChar :: Char -> FieldFormatter
formatChar c = formatWhole (Just 0) (toInteger (ord c)) . vFmt 'c'

formatString :: IsChar a => [a] -> FieldFormatter
formatString text format = case fmtChar (vFmt 's' format) of
  's' -> padded format "" (maybe id take (fmtPrecision format) (map toChar text))
  other -> errorBadFormat other

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWhole (Just (toInteger (minBound `asTypeOf` n))) (toInteger n)

formatInteger :: Integer -> FieldFormatter
formatInteger = formatWhole Nothing

-- | The least number of the type, if it has one, says how a negative number looks without a sign.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole least n given = case fmtChar (vFmt 'd' given) of
  'c' | n < 0 || n > 0x10FFFF || isJust (fmtPrecision given) || fmtModifiers given /= "" -> perror "illegal char conversion"
      | otherwise -> padded given "" [toEnum (fromInteger n)]
  letter | letter `elem` "di" -> signed format (['-' | n < 0] ++ digits 10 (abs n))
  'u' -> padded format "" (digits 10 unsigned)
  'b' -> padded format (prefix "0b") (digits 2 unsigned)
  'o' | octal <- digits 8 unsigned -> padded format (prefix ['0' | take 1 octal /= "0"]) octal
  'x' -> padded format (prefix "0x") (digits 16 unsigned)
  'X' -> padded format (prefix "0X") (map toUpper (digits 16 unsigned))
  other -> errorBadFormat other
  where
    format = case (fmtPrecision given, fmtAdjust given) of
      (Just _, Just ZeroPad) -> given {fmtAdjust = Nothing}
      _ -> given
    prefix text = if fmtAlternate format && n /= 0 then text else ""
    digits :: Integer -> Integer -> String
    digits base magnitude = replicate (fromMaybe 1 (fmtPrecision format) - length text) '0' ++ text
      where
        text = if magnitude == 0 then "" else showIntAtBase base intToDigit magnitude ""
    unsigned
      | n >= 0 = n
      | Just count <- lookup (fmtModifiers format) lengths = n + 2 ^ count
      | otherwise = maybe errorBadArgument (\low -> n - 2 * low) least

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = signed format (if isUpper letter then map toUpper text else text)
  where
    text = notation (fmtPrecision format) x ""
    letter = fmtChar (vFmt 'g' format)
    notation = case toLower letter of
      'e' -> showEFloat
      'f' -> if fmtAlternate format then showFFloatAlt else showFFloat
      'g' -> if fmtAlternate format then showGFloatAlt else showGFloat
      _ -> errorBadFormat letter

signed :: FieldFormat -> String -> ShowS
signed format ('-' : magnitude) = padded format "-" magnitude
signed format magnitude = padded format (foldMap mark (fmtSign format)) magnitude
  where
    mark SignPlus = "+"
    mark SignSpace = " "

-- | Fills the field's width. Zeros go between the prefix and the body.
padded :: FieldFormat -> String -> String -> ShowS
padded format prefix body = showString $ case fmtAdjust format of
  Nothing -> filling ' ' ++ prefix ++ body
  Just ZeroPad -> prefix ++ filling '0' ++ body
  Just LeftAdjust -> prefix ++ body ++ filling ' '
  where
    filling = replicate (maybe 0 (subtract (length prefix + length body)) (fmtWidth format))

-- * Errors

perror :: String -> a
perror message = error ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"

-- * What can be formatted

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = parseAfter ""

instance IsChar c => PrintfArg [c] where formatArg = formatString
instance PrintfArg Float where formatArg = formatRealFloat
instance PrintfArg Double where formatArg = formatRealFloat
instance PrintfArg Char where {formatArg = formatChar; parseFormat _ = parseLength}
instance PrintfArg Integer where {formatArg = formatInteger; parseFormat _ = parseLength}
instance PrintfArg Natural where {formatArg = formatInteger . toInteger; parseFormat _ = parseLength}
instance PrintfArg Int where {formatArg = formatInt; parseFormat _ = parseLength}
instance PrintfArg Int8 where {formatArg = formatInt; parseFormat _ = parseLength}
instance PrintfArg Int16 where {formatArg = formatInt; parseFormat _ = parseLength}
instance PrintfArg Int32 where {formatArg = formatInt; parseFormat _ = parseLength}
instance PrintfArg Int64 where {formatArg = formatInt; parseFormat _ = parseLength}
instance PrintfArg Word where {formatArg = formatInt; parseFormat _ = parseLength}
instance PrintfArg Word8 where {formatArg = formatInt; parseFormat _ = parseLength}
instance PrintfArg Word16 where {formatArg = formatInt; parseFormat _ = parseLength}
instance PrintfArg Word32 where {formatArg = formatInt; parseFormat _ = parseLength}
instance PrintfArg Word64 where {formatArg = formatInt; parseFormat _ = parseLength}
