-- | Testing all of a module's properties. The splices are expanded by thih/scope/splices.py.
module Test.QuickCheck.All (quickCheckAll, verboseCheckAll, forAllProperties, allProperties) where

import Test.QuickCheck.Test
import Thih.QuickCheck.Property (Property)

data Q a = Q
data Exp

quickCheckAll, verboseCheckAll, forAllProperties, allProperties :: Q Exp
quickCheckAll = Q
verboseCheckAll = Q
forAllProperties = Q
allProperties = Q

checkEach :: [(String, Property)] -> (Property -> IO Result) -> IO Bool
checkEach properties check = and <$> mapM one properties
  where
    one (title, tested) = do
      putStrLn ("=== " ++ title ++ " ===")
      result <- check tested
      putStrLn ""
      return (isSuccess result)

quickCheckEach, verboseCheckEach :: [(String, Property)] -> IO Bool
quickCheckEach properties = checkEach properties quickCheckResult
verboseCheckEach properties = checkEach properties verboseCheckResult
