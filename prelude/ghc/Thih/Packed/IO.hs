-- | Input and output of texts and byte strings. A strict one is read to its end at once.
module Thih.Packed.IO where

import Control.Exception (evaluate, finally)
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import System.IO (Handle, IOMode (..), stdin, stdout)
import qualified System.IO as IO
import Thih.Packed.Row
import Thih.Primitive

-- | Whether a handle passes bytes or characters.
data Unit = Bytes | Characters

using :: Unit -> Handle -> IO a -> IO a
using Characters _ action = action
using Bytes handle action = do
  wasBinary <- primIsBinary handle
  primSetBinary handle True
  action `finally` primSetBinary handle wasBinary

hGetContents, hGetLine, hGetChunk :: Packed t => Unit -> Handle -> IO t
hGetContents Bytes handle = primSetBinary handle True >> hGetContents Characters handle
hGetContents Characters handle = IO.hGetContents handle >>= packing
hGetLine unit handle = using unit handle (IO.hGetLine handle >>= packing)
hGetChunk unit handle = hGet unit handle 2048

packing :: Packed t => String -> IO t
packing string = if isLazy whole then return whole else evaluate whole
  where
    whole = fromChars string

hGet, hGetSome, hGetNonBlocking :: Packed t => Unit -> Handle -> Int -> IO t
hGet unit handle = using unit handle . go []
  where
    go done count = do
      ended <- if count <= 0 then return True else IO.hIsEOF handle
      if ended then return $! fromChars (reverse done) else IO.hGetChar handle >>= \c -> go (c : done) (count - 1)
hGetSome = hGet
hGetNonBlocking = hGet

hPut, hPutStr, hPutStrLn :: Packed t => Unit -> Handle -> t -> IO ()
hPut unit handle = using unit handle . IO.hPutStr handle . chars
hPutStr = hPut
hPutStrLn unit handle = using unit handle . IO.hPutStrLn handle . chars

hPutNonBlocking :: Packed t => Unit -> Handle -> t -> IO t
hPutNonBlocking unit handle whole = fromChars "" <$ hPut unit handle whole

getContents, getLine :: Packed t => Unit -> IO t
getContents unit = hGetContents unit stdin
getLine unit = hGetLine unit stdin

putStr, putStrLn :: Packed t => Unit -> t -> IO ()
putStr unit = hPut unit stdout
putStrLn unit = hPutStrLn unit stdout

interact :: Packed t => Unit -> (t -> t) -> IO ()
interact unit respond = getContents unit >>= putStr unit . respond

readFile :: Packed t => Unit -> FilePath -> IO t
readFile unit path = IO.openFile path ReadMode >>= hGetContents unit

writeFile, appendFile :: Packed t => Unit -> FilePath -> t -> IO ()
writeFile unit path whole = IO.withFile path WriteMode (\handle -> hPut unit handle whole)
appendFile unit path whole = IO.withFile path AppendMode (\handle -> hPut unit handle whole)
