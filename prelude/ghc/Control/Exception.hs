{-# LANGUAGE ExistentialQuantification, PatternSynonyms #-}

-- | Throwing and catching. No handler catches one of thih's limits, and no finalizer runs after one.
module Control.Exception
  ( SomeException (..), Exception (..), IOException, ArithException (..), ArrayException (..), AssertionFailed (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , NonTermination (..), NestedAtomically (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..)
  , AllocationLimitExceeded (..), CompactionFailed (..), Deadlock (..), NoMethodError (..), PatternMatchFail (..)
  , RecConError (..), RecSelError (..), RecUpdError (..), ErrorCall (.., ErrorCall), TypeError (..)
  , throw, throwIO, ioError, assert, evaluate, mapException
  , catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , bracket, bracket_, bracketOnError, finally, onException
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_, interruptible, allowInterrupt
  ) where

import Thih.Exception
import Thih.IOError
import Thih.Primitive

-- * Throwing

throw :: forall a e. Exception e => e -> a
throw e = raiseException (toException e)

throwIO :: Exception e => e -> IO a
throwIO e = evaluate (throw e)

assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")

evaluate :: a -> IO a
evaluate = primEvaluate

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change x = primPerformIO (evaluate x `catch` (throwIO . change))

-- * Catching

-- | An exception that is declined goes on as it was, so that it keeps its place.
catchSome :: IO a -> (SomeException -> Maybe (IO a)) -> IO a
catchSome action handler = primCatch action (\failure -> maybe (primRethrow failure) id (handler (exceptionOf failure)))

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchSome action (fmap handler . fromException)

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catchSome action (\e -> handler <$> (fromException e >>= select))

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

try :: Exception e => IO a -> IO (Either e a)
try action = catch (Right <$> action) (return . Left)

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (Right <$> action) (return . Left)

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = catchSome action (\e -> foldr (offer e) Nothing handlers)
  where
    offer e (Handler handler) others = maybe others (Just . handler) (fromException e)

-- * Cleaning up

onException, finally :: IO a -> IO b -> IO a
onException = onFailure
finally action cleanUp = (action `onException` cleanUp) <* cleanUp

bracket, bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = acquire >>= \resource -> use resource `finally` release resource
bracketOnError acquire release use = acquire >>= \resource -> use resource `onException` release resource

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = before >> (action `finally` after)

-- * Masking
--
-- There are no other threads, so the state is only kept for 'getMaskingState' to report.

data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

maskingState :: PrimRef MaskingState
maskingState = primPerformIO (primNewRef Unmasked)

getMaskingState :: IO MaskingState
getMaskingState = primReadRef maskingState

-- | Performs the action in a state that depends on the present one.
masked :: (MaskingState -> MaskingState) -> IO a -> IO a
masked change action = bracket getMaskingState set (\outer -> set (change outer) >> action)
  where
    set = primWriteRef maskingState

mask_, uninterruptibleMask_, interruptible :: IO a -> IO a
mask_ = masked (\outer -> if outer == Unmasked then MaskedInterruptible else outer)
uninterruptibleMask_ = masked (const MaskedUninterruptible)
interruptible = masked (\outer -> if outer == MaskedInterruptible then Unmasked else outer)

mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask use = getMaskingState >>= \outer -> mask_ (use (masked (const outer)))
uninterruptibleMask use = getMaskingState >>= \outer -> uninterruptibleMask_ (use (masked (const outer)))

allowInterrupt :: IO ()
allowInterrupt = return ()
