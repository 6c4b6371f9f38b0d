-- | The Report's input and output library.
module IO (module System.IO, module System.IO.Error, catch, try, bracket, bracket_) where

import System.IO
  ( BufferMode (..), FilePath, Handle, HandlePosn, IO, IOMode (..), SeekMode (..), stdin, stdout, stderr
  , openFile, hClose, hFileSize, hIsEOF, isEOF, hSetBuffering, hGetBuffering, hFlush, hGetPosn, hSetPosn, hSeek
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hPutChar, hPutStr, hPutStrLn, hPrint
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, readFile, writeFile, appendFile
  , readIO, readLn
  )
import System.IO.Error
  ( IOError, ioError, userError, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError
  , isEOFError, isIllegalOperation, isPermissionError, isUserError
  )
import qualified System.IO.Error as Error

try :: IO a -> IO (Either IOError a)
try = Error.tryIOError

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = do
  resource <- acquire
  outcome <- try (use resource)
  release resource
  either ioError return outcome

bracket_ :: IO a -> (a -> IO b) -> IO c -> IO c
bracket_ acquire release action = bracket acquire release (const action)
