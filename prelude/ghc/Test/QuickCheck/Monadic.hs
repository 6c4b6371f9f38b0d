-- | Properties of monadic code, after Claessen and Hughes (2002).
module Test.QuickCheck.Monadic
  (PropertyM (..), run, assert, pre, wp, pick, forAllM, monitor, stop, monadic, monadic', monadicIO, monadicST, runSTGen) where

import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.ST
import Control.Monad.Trans.Class
import Test.QuickCheck.Gen
import Test.QuickCheck.Gen.Unsafe
import Thih.QuickCheck.Property

newtype PropertyM m a = MkPropertyM {unPropertyM :: (a -> Gen (m Property)) -> Gen (m Property)}

instance Functor (PropertyM m) where
  fmap f step = MkPropertyM (\rest -> unPropertyM step (rest . f))

instance Applicative (PropertyM m) where
  pure x = MkPropertyM ($ x)
  first <*> second = MkPropertyM (\rest -> unPropertyM first (\f -> unPropertyM second (rest . f)))

instance Monad m => Monad (PropertyM m) where
  step >>= continue = MkPropertyM (\rest -> unPropertyM step (\x -> unPropertyM (continue x) rest))

instance Monad m => MonadFail (PropertyM m) where
  fail text = stop failed {reason = text}

instance MonadTrans PropertyM where
  lift = run

instance MonadIO m => MonadIO (PropertyM m) where
  liftIO = run . liftIO

stop :: (Testable prop, Monad m) => prop -> PropertyM m a
stop prop = MkPropertyM (\_ -> return (return (property prop)))

assert, pre :: Monad m => Bool -> PropertyM m ()
assert holds = unless holds (fail "Assertion failed")
pre holds = unless holds (stop rejected)

run :: Monad m => m a -> PropertyM m a
run action = MkPropertyM (\rest -> (action >>=) <$> promote rest)

wp :: Monad m => m a -> (a -> PropertyM m b) -> PropertyM m b
wp action = (run action >>=)

pick :: (Monad m, Show a) => Gen a -> PropertyM m a
pick gen = MkPropertyM (\rest -> gen >>= \x -> liftM (forAll (return x) . const) <$> rest x)

forAllM :: (Monad m, Show a) => Gen a -> (a -> PropertyM m b) -> PropertyM m b
forAllM gen = (pick gen >>=)

monitor :: Monad m => (Property -> Property) -> PropertyM m ()
monitor change = MkPropertyM (\rest -> liftM change <$> rest ())

monadic' :: (Testable a, Monad m) => PropertyM m a -> Gen (m Property)
monadic' steps = unPropertyM steps (return . return . property)

monadic :: (Testable a, Monad m) => (m Property -> Property) -> PropertyM m a -> Property
monadic runner steps = property (runner <$> monadic' steps)

monadicIO :: Testable a => PropertyM IO a -> Property
monadicIO = monadic ioProperty

monadicST :: Testable a => (forall s. PropertyM (ST s) a) -> Property
monadicST steps = property (runSTGen (monadic' steps))

runSTGen :: (forall s. Gen (ST s a)) -> Gen a
runSTGen gen = MkGen (\seed size -> runST (unGen gen seed size))
