-- | The Report's library for showing and reading numbers.
module Numeric (module Numeric, module Thih.Numeric) where

import Thih.Numeric hiding (readDec, readHex, readInt, readOct, showFFloatAlt, showGFloatAlt, showHFloat)
import qualified Thih.Numeric as General

readInt :: Integral a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt = General.readInt

readDec, readOct, readHex :: Integral a => ReadS a
readDec = General.readDec
readOct = General.readOct
readHex = General.readHex
