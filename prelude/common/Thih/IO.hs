-- | The console. It is all that a program can reach: to open a file is an IOError.
module Thih.IO where

import Thih.Base
import Thih.Char
import Thih.Compare
import Thih.IOError
import Thih.List
import Thih.Monad
import Thih.Primitive
import Thih.Read
import Thih.Show

type FilePath = String

putChar :: Char -> IO ()
putChar c = putStr [c]

putStr, putStrLn :: String -> IO ()
putStr text = primPutStr 1 text
putStrLn text = primThenIO (primPutStr 1 text) (primPutStr 1 "\n")

print :: Show a => a -> IO ()
print x = putStrLn (show x)

getChar :: IO Char
getChar = unlessEOF "hGetChar" primGetChar

getLine, getContents :: IO String
getLine = unlessEOF "hGetLine" primGetLine
getContents = primGetContents

unlessEOF :: String -> IO a -> IO a
unlessEOF function action = do
  ended <- primIsEOF
  if ended then ioError (describeError ("<stdin>: " ++ function) EndOfFile "") else action

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readIO :: Read a => String -> IO a
readIO text = case [x | (x, rest) <- reads text, allList isSpace rest] of
  [x] -> return x
  [] -> ioError (userError "Prelude.readIO: no parse")
  _ -> ioError (userError "Prelude.readIO: ambiguous parse")

readLn :: Read a => IO a
readLn = getLine >>= readIO

readFile :: FilePath -> IO String
readFile = refuseFile

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path _ = refuseFile path
appendFile = writeFile

refuseFile :: FilePath -> IO a
refuseFile path =
  ioError (describeError (path ++ ": openFile") PermissionDenied "a program that thih runs has only its console")
