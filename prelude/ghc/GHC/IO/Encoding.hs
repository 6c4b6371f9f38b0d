-- | The encodings of the whole program, which here are always UTF-8.
module GHC.IO.Encoding
  ( TextEncoding, mkTextEncoding, latin1, char8, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be
  , initLocaleEncoding, getLocaleEncoding, getFileSystemEncoding, getForeignEncoding, argvEncoding
  , setLocaleEncoding, setFileSystemEncoding, setForeignEncoding
  ) where

import Control.Monad (unless)
import System.IO
import Thih.Primitive (primAbsent)

initLocaleEncoding :: TextEncoding
initLocaleEncoding = utf8

getLocaleEncoding, getFileSystemEncoding, getForeignEncoding, argvEncoding :: IO TextEncoding
getLocaleEncoding = return utf8
getFileSystemEncoding = return utf8
getForeignEncoding = return utf8
argvEncoding = return utf8

setLocaleEncoding, setFileSystemEncoding, setForeignEncoding :: TextEncoding -> IO ()
setLocaleEncoding = keepUtf8 "setLocaleEncoding"
setFileSystemEncoding = keepUtf8 "setFileSystemEncoding"
setForeignEncoding = keepUtf8 "setForeignEncoding"

keepUtf8 :: String -> TextEncoding -> IO ()
keepUtf8 name encoding =
  unless (show encoding == show utf8) (primAbsent ("`" ++ name ++ "` of `GHC.IO.Encoding` for " ++ show encoding))
