-- | Handles: the three of the console, and files under the folder that the run was given.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr
  , IOMode (..), openFile, withFile, openBinaryFile, withBinaryFile, hClose
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , readFile, readFile', writeFile, appendFile
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hShow
  , hFileSize, hSetFileSize, SeekMode (..), hSeek, hTell, HandlePosn, hGetPosn, hSetPosn
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush, hSetEcho, hGetEcho
  , TextEncoding, utf8, latin1, char8, localeEncoding, mkTextEncoding, hSetEncoding, hGetEncoding, hSetBinaryMode
  , utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, hSetNewlineMode
  , Newline (..), nativeNewline, NewlineMode (..), noNewlineTranslation, nativeNewlineMode, universalNewlineMode
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents', hIsEOF, hReady, hWaitForInput
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', isEOF, interact, readIO, readLn
  ) where

import Thih.IO
import Thih.IOError
import Thih.Ix
import Thih.Primitive

lacking :: String -> a
lacking what = primAbsent (what ++ " of `System.IO`")

fixIO :: (a -> IO a) -> IO a
fixIO = primFixIO

-- * Files

deriving instance Eq IOMode
deriving instance Ord IOMode
deriving instance Enum IOMode
deriving instance Ix IOMode
deriving instance Show IOMode
deriving instance Read IOMode

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = openFile path mode >>= inBinary

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withBinaryFile path mode use = withFile path mode (\handle -> inBinary handle >>= use)

inBinary :: Handle -> IO Handle
inBinary handle = hSetBinaryMode handle True >> return handle

-- | The name is the template with the first number that is free, before its extension.
openTempFile, openTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openTempFile folder template = from (0 :: Int)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (after, dot : before) -> (reverse before, dot : reverse after)
      _ -> (template, "")
    from n = do
      let path = (if null folder || last folder == '/' then folder else folder ++ "/") ++ stem ++ show n ++ extension
      taken <- withFile path ReadMode (const (return True)) `catchIOError` whetherTaken
      if taken then from (n + 1) else fmap ((,) path) (openFile path ReadWriteMode)
    whetherTaken problem = return (failedKind problem `elem` [ResourceBusy, InappropriateType])
openTempFileWithDefaultPermissions = openTempFile

openBinaryTempFile, openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openBinaryTempFile folder template = openTempFile folder template >>= \(path, h) -> fmap ((,) path) (inBinary h)
openBinaryTempFileWithDefaultPermissions = openBinaryTempFile

readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

hClose :: Handle -> IO ()
hClose = primClose

-- * Questions

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice :: Handle -> IO Bool
hIsOpen = primIsOpen
hIsClosed = primIsClosed
hIsReadable = primIsReadable
hIsWritable = primIsWritable
hIsSeekable = primIsSeekable
hIsTerminalDevice _ = return False

hShow :: Handle -> IO String
hShow handle = fmap (\closed -> if closed then "{closed}" else "{loc=" ++ primHandleName handle ++ "}") (hIsClosed handle)

-- * Positions

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Show, Read)

data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position

hFileSize, hTell :: Handle -> IO Integer
hFileSize = primFileSize
hTell handle = primSeek handle (fromEnum RelativeSeek) 0

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize = lacking "`hSetFileSize`"

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = primSeek handle (fromEnum mode) offset >> return ()

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- * Buffering
--
-- The console is flushed before it is read and is never a raw terminal, so these settings change nothing.

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering _ _ = return ()

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle
  | handle == stderr = return NoBuffering
  | handle == stdin || handle == stdout = return LineBuffering
  | otherwise = return (BlockBuffering Nothing)

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho _ _ = return ()

hGetEcho :: Handle -> IO Bool
hGetEcho _ = return False

hFlush :: Handle -> IO ()
hFlush = primFlush

-- * Encodings

-- | Its name, and whether a character is one byte.
data TextEncoding = TextEncoding String Bool

instance Show TextEncoding where
  show (TextEncoding name _) = name

utf8, latin1, char8, localeEncoding :: TextEncoding
utf8 = TextEncoding "UTF-8" False
latin1 = TextEncoding "ISO-8859-1" True
char8 = TextEncoding "char8" True
localeEncoding = utf8

utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be :: TextEncoding
[utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be] =
  map otherEncoding (words "UTF-8BOM UTF-16 UTF-16LE UTF-16BE UTF-32 UTF-32LE UTF-32BE")

otherEncoding :: String -> TextEncoding
otherEncoding name = TextEncoding name (lacking ("the encoding " ++ name))

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = return (head ([e | e <- [utf8, latin1, char8], show e == name] ++ [otherEncoding name]))

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding _ isBinary) = hSetBinaryMode handle isBinary

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap (\isBinary -> if isBinary then Nothing else Just utf8) (primIsBinary handle)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode = primSetBinary

data Newline = LF | CRLF
  deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
  deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation, nativeNewlineMode, universalNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
nativeNewlineMode = NewlineMode nativeNewline nativeNewline
universalNewlineMode = NewlineMode CRLF nativeNewline

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode _ mode = if mode == noNewlineTranslation then return () else lacking "the translation of newlines"

-- * Writing

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = hPutStr handle [c]

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr = primPutStr
hPutStrLn handle text = hPutStr handle text >> hPutChar handle '\n'

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

-- * Reading

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar = primGetChar
hLookAhead = primLookAhead

hGetLine, hGetContents, hGetContents' :: Handle -> IO String
hGetLine = primGetLine
hGetContents = primGetContents
hGetContents' handle = hGetContents handle >>= \text -> length text `seq` return text

getContents' :: IO String
getContents' = hGetContents' stdin

hIsEOF, hReady :: Handle -> IO Bool
hIsEOF = primIsEOF
hReady handle = hWaitForInput handle 0

-- | Waits for as long as it takes, so that a run does not depend on how fast its input comes.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle _ = hLookAhead handle >> return True

isEOF :: IO Bool
isEOF = hIsEOF stdin
