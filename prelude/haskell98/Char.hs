-- | The Report's character library.
module Char
  ( Char, String, isAscii, isLatin1, isControl, isPrint, isSpace, isUpper, isLower, isAlpha, isAlphaNum
  , isDigit, isOctDigit, isHexDigit, digitToInt, intToDigit, toUpper, toLower, ord, chr
  , showLitChar, lexLitChar, readLitChar
  ) where

import Data.Char
