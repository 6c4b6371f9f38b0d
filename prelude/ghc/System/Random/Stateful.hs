{-# LANGUAGE FunctionalDependencies, TypeFamilies, UndecidableInstances #-}

-- | Generators that a monad keeps.
module System.Random.Stateful
  ( module System.Random, Uniform (uniformM), UniformRange (uniformRM), uniformListM, uniformEnumM, uniformEnumRM
  , uniformDouble01M, uniformDoublePositive01M, uniformFloat01M, uniformFloatPositive01M
  , StatefulGen (uniformWord32R, uniformWord64R, uniformWord8, uniformWord16, uniformWord32, uniformWord64)
  , RandomGenM (..), randomM, randomRM, splitGenM, FrozenGen (..), withMutableGen, withMutableGen_, globalStdGen
  , StateGen (..), StateGenM (..), runStateGen, runStateGen_, runStateGenT, runStateGenT_, runStateGenST, runStateGenST_
  , AtomicGen (..), AtomicGenM (..), newAtomicGenM, applyAtomicGen, IOGen (..), IOGenM (..), newIOGenM, applyIOGen
  , STGen (..), STGenM (..), newSTGenM, applySTGen, runSTGen, runSTGen_
  ) where

import Control.Monad.ST
import Control.Monad.State.Strict
import Data.IORef
import Data.Kind (Type)
import Data.STRef
import Data.Tuple (swap)
import System.Random
import Thih.DeepSeq.Class
import Thih.Random.Generators

-- * Distributions

uniformListM :: (StatefulGen g m, Uniform a) => Int -> g -> m [a]
uniformListM count = replicateM count . uniformM

uniformEnumM :: forall a g m. (Enum a, Bounded a, StatefulGen g m) => g -> m a
uniformEnumM = uniformEnumRM (minBound, maxBound)

uniformEnumRM :: forall a g m. (Enum a, StatefulGen g m) => (a, a) -> g -> m a
uniformEnumRM (low, high) = fmap toEnum . uniformRM (fromEnum low, fromEnum high)

uniformDouble01M, uniformDoublePositive01M :: StatefulGen g m => g -> m Double
uniformDouble01M = drawing unitDouble
uniformDoublePositive01M = fmap (+ 2 ^^ (-65)) . uniformDouble01M

uniformFloat01M, uniformFloatPositive01M :: StatefulGen g m => g -> m Float
uniformFloat01M = drawing unitFloat
uniformFloatPositive01M = fmap (+ 2 ^^ (-33)) . uniformFloat01M

-- * Pure generators inside

class (RandomGen r, StatefulGen g m) => RandomGenM g r m | g -> r where
  applyRandomGenM :: (r -> (a, r)) -> g -> m a

randomM :: (RandomGenM g r m, Random a) => g -> m a
randomM = applyRandomGenM random

randomRM :: (RandomGenM g r m, Random a) => (a, a) -> g -> m a
randomRM = applyRandomGenM . randomR

splitGenM :: RandomGenM g r m => g -> m r
splitGenM = applyRandomGenM split

class StatefulGen (MutableGen f m) m => FrozenGen f m where
  type MutableGen f (m :: Type -> Type) :: Type
  freezeGen :: MutableGen f m -> m f
  thawGen :: f -> m (MutableGen f m)

withMutableGen :: FrozenGen f m => f -> (MutableGen f m -> m a) -> m (a, f)
withMutableGen frozen use = thawGen frozen >>= \gen -> liftM2 (,) (use gen) (freezeGen gen)

withMutableGen_ :: FrozenGen f m => f -> (MutableGen f m -> m a) -> m a
withMutableGen_ frozen = fmap fst . withMutableGen frozen

-- * In the state of a monad

newtype StateGen g = StateGen {unStateGen :: g}
  deriving (Eq, Ord, Show, RandomGen, NFData)

data StateGenM g = StateGenM

instance (RandomGen g, MonadState g m) => StatefulGen (StateGenM g) m where drawing draw _ = state draw
instance (RandomGen r, MonadState r m) => RandomGenM (StateGenM r) r m where applyRandomGenM draw _ = state draw

instance (RandomGen g, MonadState g m) => FrozenGen (StateGen g) m where
  type MutableGen (StateGen g) m = StateGenM g
  freezeGen _ = gets StateGen
  thawGen (StateGen gen) = StateGenM <$ put gen

runStateGen :: RandomGen g => g -> (StateGenM g -> State g a) -> (a, g)
runStateGen gen use = runState (use StateGenM) gen

runStateGen_ :: RandomGen g => g -> (StateGenM g -> State g a) -> a
runStateGen_ gen = fst . runStateGen gen

runStateGenT :: RandomGen g => g -> (StateGenM g -> StateT g m a) -> m (a, g)
runStateGenT gen use = runStateT (use StateGenM) gen

runStateGenT_ :: (RandomGen g, Functor f) => g -> (StateGenM g -> StateT g f a) -> f a
runStateGenT_ gen = fmap fst . runStateGenT gen

runStateGenST :: RandomGen g => g -> (forall s. StateGenM g -> StateT g (ST s) a) -> (a, g)
runStateGenST gen use = runST (runStateGenT gen use)

runStateGenST_ :: RandomGen g => g -> (forall s. StateGenM g -> StateT g (ST s) a) -> a
runStateGenST_ gen use = fst (runStateGenST gen use)

-- * In a reference

newtype IOGen g = IOGen {unIOGen :: g}
  deriving (Eq, Ord, Show, RandomGen, NFData)

newtype IOGenM g = IOGenM {unIOGenM :: IORef g}

newIOGenM :: MonadIO m => g -> m (IOGenM g)
newIOGenM = liftIO . fmap IOGenM . newIORef

applyIOGen :: MonadIO m => (g -> (a, g)) -> IOGenM g -> m a
applyIOGen draw (IOGenM cell) = liftIO (atomicModifyIORef' cell (swap . draw))

instance (RandomGen g, MonadIO m) => StatefulGen (IOGenM g) m where drawing draw = applyIOGen draw
instance (RandomGen r, MonadIO m) => RandomGenM (IOGenM r) r m where applyRandomGenM = applyIOGen

instance (RandomGen g, MonadIO m) => FrozenGen (IOGen g) m where
  type MutableGen (IOGen g) m = IOGenM g
  freezeGen = liftIO . fmap IOGen . readIORef . unIOGenM
  thawGen = newIOGenM . unIOGen

-- * In a reference that threads could share

newtype AtomicGen g = AtomicGen {unAtomicGen :: g}
  deriving (Eq, Ord, Show, RandomGen, NFData)

newtype AtomicGenM g = AtomicGenM {unAtomicGenM :: IORef g}

newAtomicGenM :: MonadIO m => g -> m (AtomicGenM g)
newAtomicGenM = liftIO . fmap AtomicGenM . newIORef

applyAtomicGen :: MonadIO m => (g -> (a, g)) -> AtomicGenM g -> m a
applyAtomicGen draw = applyIOGen draw . IOGenM . unAtomicGenM

instance (RandomGen g, MonadIO m) => StatefulGen (AtomicGenM g) m where drawing draw = applyAtomicGen draw
instance (RandomGen r, MonadIO m) => RandomGenM (AtomicGenM r) r m where applyRandomGenM = applyAtomicGen

instance (RandomGen g, MonadIO m) => FrozenGen (AtomicGen g) m where
  type MutableGen (AtomicGen g) m = AtomicGenM g
  freezeGen = liftIO . fmap AtomicGen . readIORef . unAtomicGenM
  thawGen = newAtomicGenM . unAtomicGen

globalStdGen :: AtomicGenM StdGen
globalStdGen = AtomicGenM global

-- * In a state thread

newtype STGen g = STGen {unSTGen :: g}
  deriving (Eq, Ord, Show, RandomGen, NFData)

newtype STGenM g s = STGenM {unSTGenM :: STRef s g}

newSTGenM :: g -> ST s (STGenM g s)
newSTGenM = fmap STGenM . newSTRef

applySTGen :: (g -> (a, g)) -> STGenM g s -> ST s a
applySTGen draw (STGenM cell) = readSTRef cell >>= \gen -> case draw gen of (x, !later) -> x <$ writeSTRef cell later

instance RandomGen g => StatefulGen (STGenM g s) (ST s) where drawing draw = applySTGen draw
instance RandomGen r => RandomGenM (STGenM r s) r (ST s) where applyRandomGenM = applySTGen

instance RandomGen g => FrozenGen (STGen g) (ST s) where
  type MutableGen (STGen g) (ST s) = STGenM g s
  freezeGen = fmap STGen . readSTRef . unSTGenM
  thawGen = newSTGenM . unSTGen

runSTGen :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> (a, g)
runSTGen gen use = unSTGen <$> runST (withMutableGen (STGen gen) use)

runSTGen_ :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> a
runSTGen_ gen use = fst (runSTGen gen use)
