-- | Between strict text and strict byte strings.
module Data.Text.Encoding
  ( encodeUtf8, decodeUtf8, decodeUtf8With, decodeUtf8', decodeASCII, decodeLatin1, encodeUtf16BE, decodeUtf16BE
  , decodeUtf16BEWith, encodeUtf16LE, decodeUtf16LE, decodeUtf16LEWith, encodeUtf32BE, decodeUtf32BE, decodeUtf32BEWith
  , encodeUtf32LE, decodeUtf32LE, decodeUtf32LEWith
  ) where

import Data.Text.Encoding.Error
import Thih.Packed.Bytes
import Thih.Packed.Row
import Thih.Packed.Text
import qualified Thih.Packed.Unicode as U

encodeUtf8, encodeUtf16BE, encodeUtf16LE, encodeUtf32BE, encodeUtf32LE :: Text -> ByteString
encodeUtf8 = U.encodeUtf8
encodeUtf16BE = U.encodeUtf16 id
encodeUtf16LE = U.encodeUtf16 reverse
encodeUtf32BE = U.encodeUtf32 id
encodeUtf32LE = U.encodeUtf32 reverse

decodeUtf8, decodeASCII, decodeLatin1, decodeUtf16BE, decodeUtf16LE, decodeUtf32BE, decodeUtf32LE :: ByteString -> Text
decodeUtf8 = decodeUtf8With strictDecode
decodeASCII = decodeUtf8
decodeLatin1 = fromChars . chars
decodeUtf16BE = decodeUtf16BEWith strictDecode
decodeUtf16LE = decodeUtf16LEWith strictDecode
decodeUtf32BE = decodeUtf32BEWith strictDecode
decodeUtf32LE = decodeUtf32LEWith strictDecode

decodeUtf8With, decodeUtf16BEWith, decodeUtf16LEWith, decodeUtf32BEWith, decodeUtf32LEWith :: OnDecodeError -> ByteString -> Text
decodeUtf8With = U.decodeUtf8With
decodeUtf16BEWith = U.decodeUtf16 id
decodeUtf16LEWith = U.decodeUtf16 reverse
decodeUtf32BEWith = U.decodeUtf32 id
decodeUtf32LEWith = U.decodeUtf32 reverse

decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' = U.decodeUtf8'
