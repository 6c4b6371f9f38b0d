-- | The surroundings of a program. One that thih runs has no arguments and an empty environment.
module System.Environment where

import Thih.IOError

getArgs :: IO [String]
getArgs = return []

getProgName :: IO String
getProgName = return "main"

getEnvironment :: IO [(String, String)]
getEnvironment = return []

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where
    missing = describeError (name ++ ": getEnv") NoSuchThing "no environment variable"
