-- | Unicode characters.
module Data.Char
  ( module Data.Char
  , Char, isSpace, isUpper, isLower, isAlpha, isAlphaNum, isDigit, isOctDigit, isHexDigit
  , digitToInt, intToDigit, ord, chr, showLitChar, lexLitChar, readLitChar
  ) where

import Thih.Char
import Thih.Enum (chr, ord)
import Thih.Ix
import Thih.Lex (lexLitChar, readLitChar)
import Thih.Primitive

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (primCharCategory c)

isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator, isControl, isPrint :: Char -> Bool
isLetter = isAlpha
isMark = inCategories (fromEnum NonSpacingMark) (fromEnum EnclosingMark)
isNumber = inCategories (fromEnum DecimalNumber) (fromEnum OtherNumber)
isPunctuation = inCategories (fromEnum ConnectorPunctuation) (fromEnum OtherPunctuation)
isSymbol = inCategories (fromEnum MathSymbol) (fromEnum OtherSymbol)
isSeparator = inCategories (fromEnum Space) (fromEnum ParagraphSeparator)
isControl c = primCharCategory c == fromEnum Control
isPrint c = primCharCategory c <= fromEnum Space

isAscii, isLatin1, isAsciiUpper, isAsciiLower :: Char -> Bool
isAscii c = c <= '\x7F'
isLatin1 c = c <= '\xFF'
isAsciiUpper = within 'A' 'Z'
isAsciiLower = within 'a' 'z'

toUpper, toLower, toTitle :: Char -> Char
toUpper = primCharToUpper
toLower = primCharToLower
toTitle = primCharToTitle
