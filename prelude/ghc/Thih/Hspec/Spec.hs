{-# LANGUAGE TypeFamilies #-}
-- | Trees of examples, and the hooks around them.
module Thih.Hspec.Spec where

import Control.Exception
import Control.Monad
import Control.Monad.Trans.Class
import Control.Monad.Trans.Writer
import Data.IORef
import Data.Typeable
import Test.HUnit.Lang (Assertion, FailureReason (..), HUnitFailure (..))
import Test.Hspec.Expectations
import Test.QuickCheck
import Test.QuickCheck.Gen.Unsafe (promote)
import Thih.QuickCheck.Property (Prop (..), Property (..), perform)
import qualified Thih.QuickCheck.Property as Single
import Thih.Testing.Attempt

-- * Examples

type ActionWith a = a -> IO ()

-- | A hook gives an example its argument, and may do more before and after.
type Hook a = ActionWith a -> IO ()

data Verdict = Passed [String] | Postponed (Maybe String) | Failed [String]

class Example e where
  type Arg e
  type Arg e = ()
  evaluateExample :: e -> Args -> Hook (Arg e) -> IO Verdict

instance Example Bool where
  evaluateExample = evaluateExample . \holds () -> holds

instance Example Expectation where
  evaluateExample = evaluateExample . \expectation () -> expectation

instance Example Property where
  evaluateExample = evaluateExample . \prop () -> prop

instance Example (a -> Bool) where
  type Arg (a -> Bool) = a
  evaluateExample holds _ hook = hooked hook (Passed []) (\x -> evaluate (if holds x then Passed [] else Failed []))

instance Example (a -> Expectation) where
  type Arg (a -> Expectation) = a
  evaluateExample expectation _ hook = Passed [] <$ hook expectation

-- The hook runs around each single test.
instance Example (a -> Property) where
  type Arg (a -> Property) = a
  evaluateExample prop args hook = verdictOf <$> quickCheckWithResult args {chatty = False} (MkProperty (surround <$> promote (unProperty . prop)))
    where
      surround test = Prop (hooked hook (Single.succeeded, []) (\x -> fmap (map (surround . const)) <$> perform (test x)))

-- | The result of an action that the hook performs, or the default if it does not.
hooked :: Hook a -> r -> (a -> IO r) -> IO r
hooked hook unperformed action = do
  cell <- newIORef unperformed
  hook (action >=> writeIORef cell)
  readIORef cell

instance Testable Assertion where
  property expectation = ioProperty ((Single.succeeded <$ expectation) `catch` failure)
    where
      failure problem@(HUnitFailure _ _) = return Single.failed {Single.reason = "Falsifiable", Single.theException = Just (toException problem)}

verdictOf :: Result -> Verdict
verdictOf result = case result of
  Success {} -> Passed (lines (output result))
  NoExpectedFailure {} -> Failed ["Passed " ++ tests ++ " (expected failure)."]
  GaveUp {} -> Failed ["Gave up after " ++ tests ++ "; " ++ show (numDiscarded result) ++ " discarded!"]
  Failure {} -> case verdictFor <$> theException result of
    Nothing -> Failed (falsified (reason result))
    Just (Failed why) -> Failed (if reason result == "Falsifiable" then falsified "Falsifiable" ++ why else why ++ falsified "")
    Just other -> other
  where
    number count noun = show count ++ " " ++ noun ++ ['s' | count /= 1]
    tests = number (numTests result) "test"
    shrinks = concat [" and " ++ number (numShrinks result) "shrink" | numShrinks result > 0]
    falsified why = unwords (words why ++ ["(after " ++ tests ++ shrinks ++ "):"]) : map ("  " ++) (concatMap lines (failingTestCase result))

verdictFor :: SomeException -> Verdict
verdictFor problem@(SomeException inner)
  | Just (Pending why) <- fromException problem = Postponed why
  | Just (HUnitFailure _ why) <- fromException problem = Failed $ case why of
      Reason text -> lines text
      ExpectedButGot preface expected actual -> maybe [] lines preface ++ ["expected: " ++ expected, " but got: " ++ actual]
  | otherwise = Failed (("uncaught exception: " ++ show (typeOf inner)) : lines (show inner))

newtype Pending = Pending (Maybe String)
  deriving (Show)

instance Exception Pending

pending :: Expectation
pending = throwIO (Pending Nothing)

pendingWith :: String -> Expectation
pendingWith = throwIO . Pending . Just

example :: Expectation -> Expectation
example = id

-- * Trees

data Item a = Item {requirement :: String, isFocused :: Bool, judge :: Args -> Hook a -> IO Verdict}

data Tree a
  = Group String [Tree a]
  | Leaf (Item a)
  | -- | Is given the hook of its place, and the action that runs its trees. Has a name for its own failures.
    Around String (Hook a -> IO () -> IO ()) [Tree a]

newtype SpecM a r = SpecM (WriterT [Tree a] IO r)
  deriving (Functor, Applicative, Monad)

type SpecWith a = SpecM a ()

type Spec = SpecWith ()

treesOf :: SpecWith a -> IO [Tree a]
treesOf (SpecM spec) = execWriterT spec

mapTrees :: ([Tree a] -> [Tree b]) -> SpecWith a -> SpecWith b
mapTrees change spec = SpecM (lift (treesOf spec) >>= tell . change)

mapItems :: (Hook b -> Hook a) -> (Item a -> Item b) -> SpecWith a -> SpecWith b
mapItems inner change = mapTrees (map go)
  where
    go (Group name trees) = Group name (map go trees)
    go (Leaf item) = Leaf (change item)
    go (Around name action trees) = Around name (action . inner) (map go trees)

runIO :: IO r -> SpecM a r
runIO = SpecM . lift

describe, context, xdescribe, xcontext, fdescribe, fcontext :: String -> SpecWith a -> SpecWith a
describe name = mapTrees (\trees -> [Group name trees])
context = describe
xdescribe name = before_ pending . describe name
xcontext = xdescribe
fdescribe name = focus . describe name
fcontext = fdescribe

it, specify, xit, xspecify, fit, fspecify :: Example a => String -> a -> SpecWith (Arg a)
it name subject = SpecM (tell [Leaf (Item name False (evaluateExample subject))])
specify = it
xit name = before_ pending . it name
xspecify = xit
fit name = focus . it name
fspecify = fit

focus, parallel :: SpecWith a -> SpecWith a
focus spec = runIO (treesOf spec) >>= \trees ->
  mapItems id (\item -> item {isFocused = isFocused item || not (any hasFocus trees)}) (SpecM (tell trees))
parallel = id

hasFocus :: Tree a -> Bool
hasFocus (Group _ trees) = any hasFocus trees
hasFocus (Leaf item) = isFocused item
hasFocus (Around _ _ trees) = any hasFocus trees

modifyArgs :: (Args -> Args) -> SpecWith a -> SpecWith a
modifyArgs change = mapItems id (\item -> item {judge = judge item . change})

-- * Hooks

aroundWith :: (ActionWith a -> ActionWith b) -> SpecWith a -> SpecWith b
aroundWith wrap = mapItems (. wrap) (\item -> item {judge = \args hook -> judge item args (hook . wrap)})

around :: (ActionWith a -> IO ()) -> SpecWith a -> Spec
around wrap = aroundWith (\action () -> wrap action)

around_ :: (IO () -> IO ()) -> SpecWith a -> SpecWith a
around_ wrap = aroundWith (wrap .)

beforeWith, beforeAllWith :: (b -> IO a) -> SpecWith a -> SpecWith b
beforeWith prepare = aroundWith (prepare >=>)
beforeAllWith prepare spec = do
  cell <- runIO (newIORef Nothing)
  let first x = attempt (prepare x) >>= \outcome -> outcome <$ writeIORef cell (Just outcome)
  beforeWith (\x -> readIORef cell >>= maybe (first x) return >>= either throwIO return) spec

before, beforeAll :: IO a -> SpecWith a -> Spec
before = beforeWith . const
beforeAll = beforeAllWith . const

before_, beforeAll_, after_, afterAll_ :: IO () -> SpecWith a -> SpecWith a
before_ prepare = beforeWith (<$ prepare)
beforeAll_ prepare spec = do
  done <- runIO (newIORef False)
  before_ (readIORef done >>= (`unless` (writeIORef done True >> prepare))) spec
after_ = after . const
afterAll_ clean = mapTrees (\trees -> [Around "afterAll-hook" (\_ inside -> inside >> clean) trees])

after, afterAll :: ActionWith a -> SpecWith a -> SpecWith a
after clean = aroundWith (\action x -> action x `finally` clean x)
afterAll clean = mapTrees (\trees -> [Around "afterAll-hook" (\hook inside -> inside >> hook clean) trees])

aroundAllWith :: (ActionWith a -> ActionWith b) -> SpecWith a -> SpecWith b
aroundAllWith wrap spec = do
  cell <- runIO (newIORef Nothing)
  let surround hook inside = hook (wrap (\x -> writeIORef cell (Just x) >> inside))
  mapTrees (\trees -> [Around "aroundAll-hook" surround trees]) (aroundWith (\action _ -> readIORef cell >>= mapM_ action) spec)

aroundAll :: (ActionWith a -> IO ()) -> SpecWith a -> Spec
aroundAll wrap = aroundAllWith (\action () -> wrap action)

aroundAll_ :: (IO () -> IO ()) -> SpecWith a -> SpecWith a
aroundAll_ wrap = mapTrees (\trees -> [Around "aroundAll-hook" (const wrap) trees])

mapSubject :: (b -> a) -> SpecWith a -> SpecWith b
mapSubject f = aroundWith (. f)

ignoreSubject :: SpecWith () -> SpecWith a
ignoreSubject = mapSubject (const ())
