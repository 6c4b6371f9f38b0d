-- | What to do with bytes that are no text.
module Data.Text.Encoding.Error
  (UnicodeException (..), OnError, OnDecodeError, OnEncodeError, strictDecode, strictEncode, lenientDecode, ignore, replace) where

import Control.Exception
import Data.Word
import Numeric (showHex)
import Thih.DeepSeq.Class

data UnicodeException = DecodeError String (Maybe Word8) | EncodeError String (Maybe Char)
  deriving (Eq)

instance Show UnicodeException where
  show (DecodeError why byte) = "Cannot decode " ++ maybe "input" (\b -> "byte '\\x" ++ showHex b "'") byte ++ ": " ++ why
  show (EncodeError why c) = "Cannot encode " ++ maybe "input" (\x -> "character '\\x" ++ showHex (fromEnum x) "'") c ++ ": " ++ why

instance NFData UnicodeException where rnf problem = length (show problem) `seq` ()
instance Exception UnicodeException

type OnError a b = String -> Maybe a -> Maybe b

type OnDecodeError = OnError Word8 Char

type OnEncodeError = OnError Char Word8

strictDecode, lenientDecode :: OnDecodeError
strictDecode why = throw . DecodeError why
lenientDecode = replace '\xFFFD'

strictEncode :: OnEncodeError
strictEncode why = throw . EncodeError why

ignore :: OnError a b
ignore _ _ = Nothing

replace :: b -> OnError a b
replace other _ _ = Just other
