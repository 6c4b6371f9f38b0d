-- | The surroundings of a program. Its environment starts empty, and is its own.
module System.Environment
  (getArgs, withArgs, getProgName, withProgName, getExecutablePath, getEnvironment, getEnv, lookupEnv, setEnv, unsetEnv)
  where

import Thih.IOError
import Thih.Primitive

arguments :: PrimRef [String]
arguments = primPerformIO (primArguments >>= primNewRef)

programName :: PrimRef String
programName = primPerformIO (primNewRef "main")

environment :: PrimRef [(String, String)]
environment = primPerformIO (primNewRef [])

-- | Performs the action while the cell has another content.
locally :: PrimRef a -> a -> IO b -> IO b
locally cell content action = do
  restore <- fmap (primWriteRef cell) (primReadRef cell)
  primWriteRef cell content
  result <- action `onFailure` restore
  restore
  return result

getArgs :: IO [String]
getArgs = primReadRef arguments

withArgs :: [String] -> IO a -> IO a
withArgs = locally arguments

getProgName :: IO String
getProgName = primReadRef programName

withProgName :: String -> IO a -> IO a
withProgName = locally programName

getExecutablePath :: IO FilePath
getExecutablePath = return "main"

getEnvironment :: IO [(String, String)]
getEnvironment = primReadRef environment

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where
    missing = IOException NoSuchThing "getEnv" "no environment variable" Nothing (Just name)

setEnv :: String -> String -> IO ()
setEnv name content
  | null name || '=' `elem` name = ioError (describeError "setEnv" InvalidArgument "")
  | otherwise = do
      others <- fmap (filter ((/= name) . fst)) getEnvironment
      primWriteRef environment (others ++ [(name, content) | not (null content)])

unsetEnv :: String -> IO ()
unsetEnv name = setEnv name ""
