-- | The three handles of the console. To open a file is an IOError.
module System.IO
  ( IO, FilePath, Handle, stdin, stdout, stderr, IOMode (..), openFile, withFile, hClose
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush, hSetEcho, hGetEcho
  , hPutChar, hPutStr, hPutStrLn, hPrint, hGetChar, hGetLine, hGetContents, hIsEOF, isEOF
  , TextEncoding, utf8, hSetEncoding, getContents', hGetContents', readFile'
  , hIsReadable, hIsWritable, hIsSeekable
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact, readIO, readLn
  , readFile, writeFile, appendFile
  ) where

import Thih.IO (refuseFile)
import Thih.IOError
import Thih.Ix
import Thih.Primitive

-- | Holds its file descriptor.
newtype Handle = Handle Int
  deriving (Eq)

instance Show Handle where
  show handle = "{handle: " ++ handleName handle ++ "}"

handleName :: Handle -> String
handleName (Handle descriptor) = ["<stdin>", "<stdout>", "<stderr>"] !! descriptor

stdin, stdout, stderr :: Handle
stdin = Handle 0
stdout = Handle 1
stderr = Handle 2

hIsReadable, hIsWritable, hIsSeekable :: Handle -> IO Bool
hIsReadable handle = return (handle == stdin)
hIsWritable handle = return (handle /= stdin)
hIsSeekable _ = return False

reading :: String -> IO a -> Handle -> IO a
reading function action handle = if handle == stdin then action else misuse function "reading" handle

writing :: String -> (Int -> IO a) -> Handle -> IO a
writing function action handle@(Handle descriptor) =
  if handle /= stdin then action descriptor else misuse function "writing" handle

misuse :: String -> String -> Handle -> IO a
misuse function purpose handle =
  ioError (describeError (handleName handle ++ ": " ++ function) IllegalOperation ("handle is not open for " ++ purpose))

-- * Files

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Ix, Show, Read)

openFile :: FilePath -> IOMode -> IO Handle
openFile path _ = refuseFile path

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path _ _ = refuseFile path

readFile' :: FilePath -> IO String
readFile' = refuseFile

-- | Only flushes: the console stays open.
hClose :: Handle -> IO ()
hClose handle = if handle == stdin then return () else hFlush handle

-- * Buffering
--
-- The console is flushed before it is read and is never a raw terminal, so these settings change nothing.

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering _ _ = return ()

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = return (if handle == stderr then NoBuffering else LineBuffering)

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho _ _ = return ()

hGetEcho :: Handle -> IO Bool
hGetEcho _ = return False

hFlush :: Handle -> IO ()
hFlush = writing "hFlush" primFlush

-- * Encodings

-- | The console passes characters and not bytes, so one encoding stands for all of Unicode.
data TextEncoding = UTF8

instance Show TextEncoding where
  show UTF8 = "UTF-8"

utf8 :: TextEncoding
utf8 = UTF8

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding _ UTF8 = return ()

-- * Writing

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = hPutStr handle [c]

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle text = writing "hPutStr" (`primPutStr` text) handle
hPutStrLn handle text = hPutStr handle text >> hPutChar handle '\n'

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

-- * Reading

hGetChar :: Handle -> IO Char
hGetChar = reading "hGetChar" getChar

hGetLine, hGetContents, hGetContents' :: Handle -> IO String
hGetLine = reading "hGetLine" getLine
hGetContents = reading "hGetContents" getContents
hGetContents' = reading "hGetContents'" getContents'

getContents' :: IO String
getContents' = getContents >>= \text -> length text `seq` return text

hIsEOF :: Handle -> IO Bool
hIsEOF = reading "hIsEOF" isEOF

isEOF :: IO Bool
isEOF = primIsEOF
