{-# LANGUAGE ExistentialQuantification, PatternSynonyms #-}

-- | The class of exceptions, the standard ones, and how they become the evaluator's failures and back.
module Thih.Exception where

import Data.List (isInfixOf, isPrefixOf)
import Data.Typeable
import Prelude
import System.Exit
import Thih.Base (Cause (..), raiseFailure)
import Thih.IOError
import Thih.Primitive
import Thih.Typeable

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  toException = SomeException
  fromException (SomeException e) = cast e
  displayException = show

data SomeException = forall e. Exception e => SomeException e

instance Show SomeException where showsPrec precedence (SomeException e) = showsPrec precedence e
instance Exception SomeException where
  toException = id
  fromException = Just
  displayException (SomeException e) = displayException e

-- * Failures

-- | An IOError and an exit keep their own causes, since the Prelude and the evaluator must know them.
raiseException :: SomeException -> a
raiseException e
  | Just problem <- fromException e = raiseIOError problem
  | Just code <- fromException e = raiseFailure ByExit (show code) (exitNumber code)
  | Just (PlacedCall failure) <- fromException e = primRethrow failure
  | otherwise = raiseFailure ByThrow (show e) e
  where
    exitNumber ExitSuccess = 0
    exitNumber (ExitFailure number) = number

exceptionOf :: PrimFailure -> SomeException
exceptionOf failure = case causeOfFailure failure of
  ByError | null place -> toException (ErrorCall message)
          | otherwise -> toException (PlacedCall failure)
  ByArithmetic -> toException (head [e | e <- [Overflow, Underflow, DivideByZero, RatioZeroDenominator], show e == message])
  ByMatch | "No match in record selector" `isPrefixOf` message -> toException (RecSelError message)
          | "Missing field" `isPrefixOf` message -> toException (RecConError placed)
          | "No instance nor default" `isPrefixOf` message -> toException (NoMethodError placed)
          | "(deferred type error)" `isInfixOf` message -> toException (TypeError placed)
          | otherwise -> toException (PatternMatchFail placed)
  ByLoop -> toException NonTermination
  ByIOError -> toException (fromPrimIOError (primFailurePayload failure))
  ByExit -> toException (case primFailurePayload failure of {0 -> ExitSuccess; number -> ExitFailure number})
  ByThrow -> primFailurePayload failure
  where
    message = primFailureMessage failure
    place = primFailurePlace failure
    placed = (if null place then "" else place ++ ": ") ++ message ++ "\n"

instance Exception IOException
instance Exception ExitCode

-- * Calls of error

-- | The message, and the place of the call if that is in the user's code.
data ErrorCall = ErrorCallWithLocation String String

pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where ErrorCall message = ErrorCallWithLocation message ""
{-# COMPLETE ErrorCall #-}

instance Eq ErrorCall where ErrorCall one == ErrorCall other = one == other
instance Ord ErrorCall where compare (ErrorCall one) (ErrorCall other) = compare one other
instance Show ErrorCall where show (ErrorCallWithLocation message place) = message ++ ['\n' | not (null place)] ++ place
instance Exception ErrorCall where
  fromException (SomeException e) = maybe (cast e) (Just . placedCall) (cast e)

-- | A call of @error@ or @undefined@ in the user's code. It is caught as an 'ErrorCall', and keeps its place when rethrown.
newtype PlacedCall = PlacedCall PrimFailure

placedCall :: PlacedCall -> ErrorCall
placedCall (PlacedCall failure) =
  ErrorCallWithLocation message ("CallStack (from HasCallStack):\n  " ++ function ++ ", called at " ++ place ++ " in main:" ++ primModuleAt place)
  where
    (message, place) = (primFailureMessage failure, primFailurePlace failure)
    function = if message == "Prelude.undefined" then "undefined" else "error"

instance Show PlacedCall where show = show . placedCall
instance Exception PlacedCall

-- * Arithmetic and arrays

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  show e = case e of
    Overflow -> "arithmetic overflow"
    Underflow -> "arithmetic underflow"
    LossOfPrecision -> "loss of precision"
    DivideByZero -> "divide by zero"
    Denormal -> "denormal"
    RatioZeroDenominator -> "Ratio has zero denominator"
instance Exception ArithException

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show e = case e of
    IndexOutOfBounds detail -> "array index out of range" ++ after detail
    UndefinedElement detail -> "undefined array element" ++ after detail
    where
      after detail = if null detail then "" else ": " ++ detail
instance Exception ArrayException

-- * Asynchronous exceptions
--
-- A program may throw these, but thih never does: running out of stack or memory is one of its limits.

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where showsPrec precedence (SomeAsyncException e) = showsPrec precedence e
instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException = toException . SomeAsyncException

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException e = fromException e >>= \(SomeAsyncException inner) -> cast inner

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show e = case e of
    StackOverflow -> "stack overflow"
    HeapOverflow -> "heap overflow"
    ThreadKilled -> "thread killed"
    UserInterrupt -> "user interrupt"
instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- * Exceptions that are only a message

newtype AssertionFailed = AssertionFailed String
instance Show AssertionFailed where show (AssertionFailed message) = message
instance Exception AssertionFailed

newtype CompactionFailed = CompactionFailed String
instance Show CompactionFailed where show (CompactionFailed message) = "compaction failed: " ++ message
instance Exception CompactionFailed

newtype NoMethodError = NoMethodError String
instance Show NoMethodError where show (NoMethodError message) = message
instance Exception NoMethodError

newtype PatternMatchFail = PatternMatchFail String
instance Show PatternMatchFail where show (PatternMatchFail message) = message
instance Exception PatternMatchFail

newtype RecConError = RecConError String
instance Show RecConError where show (RecConError message) = message
instance Exception RecConError

newtype RecSelError = RecSelError String
instance Show RecSelError where show (RecSelError message) = message
instance Exception RecSelError

newtype RecUpdError = RecUpdError String
instance Show RecUpdError where show (RecUpdError message) = message
instance Exception RecUpdError

newtype TypeError = TypeError String
instance Show TypeError where show (TypeError message) = message
instance Exception TypeError

data AllocationLimitExceeded = AllocationLimitExceeded
instance Show AllocationLimitExceeded where show _ = "allocation limit exceeded"
instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar
instance Show BlockedIndefinitelyOnMVar where show _ = "thread blocked indefinitely in an MVar operation"
instance Exception BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM
instance Show BlockedIndefinitelyOnSTM where show _ = "thread blocked indefinitely in an STM transaction"
instance Exception BlockedIndefinitelyOnSTM

data Deadlock = Deadlock
instance Show Deadlock where show _ = "no threads to run:  infinite loop or deadlock?"
instance Exception Deadlock

data NestedAtomically = NestedAtomically
instance Show NestedAtomically where show _ = "Control.Concurrent.STM.atomically was nested"
instance Exception NestedAtomically

data NonTermination = NonTermination
instance Show NonTermination where show _ = "<<loop>>"
instance Exception NonTermination

