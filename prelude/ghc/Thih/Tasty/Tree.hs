{-# LANGUAGE ExistentialQuantification #-}
-- | Trees of tests of any framework, their options, and how to run them.
module Thih.Tasty.Tree where

import Control.Exception
import Control.Monad
import Data.Char (isAlphaNum)
import Data.Dynamic
import Data.IORef
import Data.List (intercalate, isInfixOf)
import Data.Maybe
import System.Exit
import System.Timeout (timeout)
import Thih.Primitive (primAbsent)
import Thih.Testing.Attempt

-- * Options

class Typeable v => IsOption v where
  defaultValue :: v

-- | The innermost setting comes first.
newtype OptionSet = OptionSet [Dynamic]

lookupOption :: IsOption v => OptionSet -> v
lookupOption (OptionSet settings) = head (mapMaybe fromDynamic settings ++ [defaultValue])

data Timeout = Timeout Integer String | NoTimeout
  deriving (Show)

instance IsOption Timeout where defaultValue = NoTimeout

mkTimeout :: Integer -> Timeout
mkTimeout microseconds = Timeout microseconds (show (fromInteger microseconds / 1e6 :: Double) ++ "s")

-- * Trees

type TestName = String

-- | A test gives whether it passed, and what it has to say.
data TestTree
  = Single TestName (OptionSet -> IO (Bool, String))
  | Group TestName [TestTree]
  | Asking (OptionSet -> (OptionSet, TestTree))
  | After DependencyType String TestTree
  | forall a. Resource (IO a) (a -> IO ()) (IO a -> TestTree)

testGroup :: TestName -> [TestTree] -> TestTree
testGroup = Group

askOption :: IsOption v => (v -> TestTree) -> TestTree
askOption tree = Asking (\options -> (options, tree (lookupOption options)))

adjustOption :: IsOption v => (v -> v) -> TestTree -> TestTree
adjustOption change tree = Asking (\options@(OptionSet settings) -> (OptionSet (toDyn (change (lookupOption options)) : settings), tree))

localOption :: IsOption v => v -> TestTree -> TestTree
localOption = adjustOption . const

withResource :: IO a -> (a -> IO ()) -> (IO a -> TestTree) -> TestTree
withResource = Resource

data DependencyType = AllSucceed | AllFinish
  deriving (Eq, Show)

after :: DependencyType -> String -> TestTree -> TestTree
after sort wanted
  | all (\c -> isAlphaNum c || c `elem` "._- ") wanted = After sort wanted
  | otherwise = primAbsent "`after` of `Test.Tasty` for a pattern that is more than a part of a name"

-- * Running

-- | A test has the names of its groups and its own, the innermost first. A skipped one has no outcome.
data Step = Heading [String] | Test [String] (IO (Maybe (Bool, String))) | Release (IO ())

-- | What to do for a tree, in order. The first argument performs the tests that match, and tells whether all passed.
steps :: (String -> IO Bool) -> [String] -> OptionSet -> TestTree -> IO [Step]
steps await path options tree = case tree of
  Single name test -> return [Test (name : path) (Just <$> bounded (lookupOption options) (test options))]
  Group name trees -> (Heading (name : path) :) . concat <$> mapM (steps await (name : path) options) trees
  Asking ask -> uncurry (steps await path) (ask options)
  After sort wanted inner ->
    let waiting test = await wanted >>= \passed -> if passed || sort == AllFinish then test else return Nothing
     in map (around waiting) <$> steps await path options inner
  Resource acquire release inner -> do
    (cell, resource) <- once acquire
    inside <- steps await path options (inner resource)
    return (map (around (resource >>)) inside ++ [Release (readIORef cell >>= mapM_ release)])
  where
    around change step = case step of { Test names test -> Test names (change test); _ -> step }
    bounded NoTimeout test = test
    bounded (Timeout microseconds written) test = fromMaybe (False, "Timed out after " ++ written) <$> timeout (fromInteger microseconds) test

-- | An action that keeps its result in the cell, and is not performed again.
once :: IO a -> IO (IORef (Maybe a), IO a)
once action = newIORef Nothing >>= \cell ->
  return (cell, readIORef cell >>= maybe (action >>= \x -> x <$ writeIORef cell (Just x)) return)

defaultMain :: TestTree -> IO ()
defaultMain tree = do
  planned <- newIORef []
  let await wanted = readIORef planned >>= \plan ->
        all (any fst) <$> sequence [test | Test path test <- plan, wanted `isInfixOf` intercalate "." (reverse path)]
      guarded test = either (\problem -> Just (False, "Exception: " ++ displayException problem)) id <$> attempt test
  plan <- steps await [] (OptionSet []) tree >>= mapM (\step -> case step of
    Test path test -> Test path . snd <$> once (guarded test)
    _ -> return step)
  writeIORef planned plan
  let margin = concatMap (const "  ")
      title path = margin (tail path) ++ head path
      width = maximum (0 : [length (title path) + 2 | Test path _ <- plan])
  verdicts <- fmap concat . forM plan $ \step -> case step of
    Heading path -> [] <$ putStrLn (title path)
    Release action -> [] <$ action
    Test path test -> test >>= \outcome -> do
      putStrLn (take width (title path ++ ":" ++ repeat ' ') ++ maybe "SKIP" (\(passed, _) -> if passed then "OK" else "FAIL") outcome)
      [any fst outcome] <$ mapM_ (putStrLn . (margin path ++)) (maybe [""] (lines . snd) outcome)
  case length (filter not verdicts) of
    0 -> putStrLn ("\nAll " ++ show (length verdicts) ++ " tests passed") >> exitSuccess
    count -> putStrLn ('\n' : show count ++ " out of " ++ show (length verdicts) ++ " tests failed") >> exitFailure

-- | The one way to report is that of the console.
data Ingredient = Console

defaultIngredients :: [Ingredient]
defaultIngredients = [Console]

defaultMainWithIngredients :: [Ingredient] -> TestTree -> IO ()
defaultMainWithIngredients _ = defaultMain
