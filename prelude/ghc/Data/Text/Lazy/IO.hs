-- | Input and output of lazy text.
module Data.Text.Lazy.IO
  ( hGetContents, hGetLine, hPutStr, hPutStrLn, getContents, getLine, putStr, putStrLn, interact, readFile, writeFile
  , appendFile
  ) where

import Prelude (FilePath, IO)
import System.IO (Handle)
import qualified Thih.Packed.IO as IO
import Thih.Packed.LazyText

hGetContents, hGetLine :: Handle -> IO Text
hGetContents = IO.hGetContents IO.Characters
hGetLine = IO.hGetLine IO.Characters

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr = IO.hPutStr IO.Characters
hPutStrLn = IO.hPutStrLn IO.Characters

getContents, getLine :: IO Text
getContents = IO.getContents IO.Characters
getLine = IO.getLine IO.Characters

putStr, putStrLn :: Text -> IO ()
putStr = IO.putStr IO.Characters
putStrLn = IO.putStrLn IO.Characters

interact :: (Text -> Text) -> IO ()
interact = IO.interact IO.Characters

readFile :: FilePath -> IO Text
readFile = IO.readFile IO.Characters

writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile = IO.writeFile IO.Characters
appendFile = IO.appendFile IO.Characters
