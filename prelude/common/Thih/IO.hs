-- | The Prelude's input and output.
module Thih.IO where

import Thih.Base
import Thih.Char
import Thih.IOError
import Thih.List
import Thih.Monad
import Thih.Primitive
import Thih.Read
import Thih.Show

type FilePath = String

stdin, stdout, stderr :: Handle
stdin = primStandardHandle 0
stdout = primStandardHandle 1
stderr = primStandardHandle 2

putChar :: Char -> IO ()
putChar c = putStr [c]

putStr, putStrLn :: String -> IO ()
putStr text = primPutStr stdout text
putStrLn text = primThenIO (primPutStr stdout text) (primPutStr stdout "\n")

print :: Show a => a -> IO ()
print x = putStrLn (show x)

getChar :: IO Char
getChar = primGetChar stdin

getLine, getContents :: IO String
getLine = primGetLine stdin
getContents = primGetContents stdin

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readIO :: Read a => String -> IO a
readIO text = case [x | (x, rest) <- reads text, allList isSpace rest] of
  [x] -> return x
  [] -> ioError (userError "Prelude.readIO: no parse")
  _ -> ioError (userError "Prelude.readIO: ambiguous parse")

readLn :: Read a => IO a
readLn = getLine >>= readIO

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode

openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = primOpenFile path (constructorIndex mode)

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode use = do
  handle <- openFile path mode
  result <- use handle `onFailure` primClose handle
  primClose handle
  return result

readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= primGetContents

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (`primPutStr` text)
appendFile path text = withFile path AppendMode (`primPutStr` text)
