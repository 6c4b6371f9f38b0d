-- | Mutable arrays of the IO monad.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray, hGetArray, hPutArray) where

import Control.Monad
import Data.Array.MArray
import Data.Word
import System.IO
import Thih.IOError
import Thih.MArray
import Thih.Primitive

hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle (IOUArray table) count = inBytes "hGetArray" handle table count (from 0)
  where
    from position = do
      ended <- if position < count then hIsEOF handle else return True
      if ended then return position else do
        hGetChar handle >>= writeCell table position . toEnum . fromEnum
        from (position + 1)

hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle (IOUArray table) count =
  inBytes "hPutArray" handle table count (mapM (readCell table) [0 .. count - 1] >>= hPutStr handle . map (toEnum . fromEnum))

-- | Transfers so many bytes, with the handle in binary mode meanwhile.
inBytes :: String -> Handle -> Mutable Int Word8 -> Int -> IO a -> IO a
inBytes function handle (Mutable _ _ size _ _) count transfer = do
  when (count < 0 || count > size) $
    ioError (IOException InvalidArgument function ("illegal buffer size " ++ showsPrec 9 count "") (Just handle) Nothing)
  restore <- fmap (hSetBinaryMode handle) (primIsBinary handle)
  hSetBinaryMode handle True
  (transfer `onFailure` restore) <* restore
