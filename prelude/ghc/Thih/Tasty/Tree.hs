{-# LANGUAGE ExistentialQuantification #-}
-- | Trees of tests of any framework, their options, and how to run them.
module Thih.Tasty.Tree where

import Control.Exception
import Control.Monad
import Data.Dynamic
import Data.IORef
import Data.Maybe
import System.Exit
import System.Timeout (timeout)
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

-- * Running

data Step = Heading String | Test String (IO (Bool, String)) | Release (IO ())

-- | What to do for a tree, in order, with the indentation of each step.
steps :: String -> OptionSet -> TestTree -> IO [(String, Step)]
steps margin options tree = case tree of
  Single name test -> return [(margin, Test name (bounded (lookupOption options) (test options)))]
  Group name trees -> ((margin, Heading name) :) . concat <$> mapM (steps ("  " ++ margin) options) trees
  Asking ask -> uncurry (steps margin) (ask options)
  Resource acquire release inner -> do
    cell <- newIORef Nothing
    let resource = readIORef cell >>= maybe (acquire >>= \x -> x <$ writeIORef cell (Just x)) return
        needing (Test name test) = Test name (resource >> test)
        needing step = step
    inside <- steps margin options (inner resource)
    return (map (fmap needing) inside ++ [(margin, Release (readIORef cell >>= mapM_ release))])
  where
    bounded NoTimeout test = test
    bounded (Timeout microseconds written) test = fromMaybe (False, "Timed out after " ++ written) <$> timeout (fromInteger microseconds) test

defaultMain :: TestTree -> IO ()
defaultMain tree = do
  plan <- steps "" (OptionSet []) tree
  let width = maximum (0 : [length (margin ++ name) + 2 | (margin, Test name _) <- plan])
  verdicts <- fmap concat . forM plan $ \(margin, step) -> case step of
    Heading name -> [] <$ putStrLn (margin ++ name)
    Release action -> [] <$ action
    Test name test -> do
      (passed, remarks) <- either (\problem -> (False, "Exception: " ++ displayException problem)) id <$> attempt test
      putStrLn (take width (margin ++ name ++ ":" ++ repeat ' ') ++ if passed then "OK" else "FAIL")
      [passed] <$ mapM_ (putStrLn . ((margin ++ "  ") ++)) (lines remarks)
  case length (filter not verdicts) of
    0 -> putStrLn ("\nAll " ++ show (length verdicts) ++ " tests passed") >> exitSuccess
    count -> putStrLn ('\n' : show count ++ " out of " ++ show (length verdicts) ++ " tests failed") >> exitFailure
