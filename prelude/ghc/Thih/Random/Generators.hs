{-# LANGUAGE DefaultSignatures #-}

-- | The generators and distributions that "System.Random" and "System.Random.Stateful" share.
module Thih.Random.Generators where

import Control.Monad.IO.Class
import Data.Int
import Data.IORef
import Data.Word
import Numeric.Natural
import System.IO.Unsafe (unsafePerformIO)
import Thih.DeepSeq.Class
import Thih.Generics.Class (Generic)
import Thih.Primitive
import Thih.Random.SplitMix

-- * Generators

class RandomGen g where
  {-# MINIMAL split, (genWord32 | genWord64 | (next, genRange)) #-}
  next :: g -> (Int, g)
  genWord8 :: g -> (Word8, g)
  genWord16 :: g -> (Word16, g)
  genWord32 :: g -> (Word32, g)
  genWord64 :: g -> (Word64, g)
  genWord32R :: Word32 -> g -> (Word32, g)
  genWord64R :: Word64 -> g -> (Word64, g)
  genRange :: g -> (Int, Int)
  split :: g -> (g, g)
  next gen = uniformR (genRange gen) gen
  genWord8 = converted . genWord32
  genWord16 = converted . genWord32
  genWord32 gen = gather 1 0 gen
    where
      (low, high) = genRange gen
      base = toInteger high - toInteger low + 1
      -- A thousand times as many outcomes as words leave no bias to speak of.
      gather outcomes n current
        | outcomes >= 1000 * 2 ^ 32 = (fromInteger n, current)
        | otherwise = case next current of
            (digit, later) -> gather (outcomes * base) (n * base + toInteger digit - toInteger low) later
  genWord64 gen = case bits32 gen of
    (low, later) -> case bits32 later of (high, latest) -> (fromInteger (high * 0x100000000 + low), latest)
  genWord32R limit = converted . scaled bits32 0x100000000 (toInteger limit + 1)
  genWord64R limit = converted . upTo bits64 (toInteger limit)
  genRange _ = (minBound, maxBound)

newtype StdGen = StdGen {unStdGen :: SMGen}
  deriving (Eq, Show)

instance NFData StdGen where rnf !_ = ()

instance RandomGen StdGen where
  next = converted . standardWord
  genWord32 = converted . standardWord
  genWord64 = converted . standardWord
  split (StdGen gen) = case splitMix gen of (one, other) -> (StdGen one, StdGen other)

standardWord :: StdGen -> (Integer, StdGen)
standardWord (StdGen gen) = case nextWord gen of (word, later) -> (word, StdGen later)

mkStdGen :: Int -> StdGen
mkStdGen = StdGen . seeded

-- * Drawing numbers

type Draw g a = g -> (a, g)

giving :: (a -> b) -> (a, g) -> (b, g)
giving f (x, gen) = (f x, gen)

converted :: (Integral a, Num b) => (a, g) -> (b, g)
converted (n, gen) = let !m = fromInteger (toInteger n) in (m, gen)

bits32, bits64 :: RandomGen g => Draw g Integer
bits32 = converted . genWord32
bits64 = converted . genWord64

-- | A number below @count@ from numbers below @outcomes@, by Lemire's multiplication (2019).
scaled :: Draw g Integer -> Integer -> Integer -> Draw g Integer
scaled draw outcomes count gen = case draw gen of
  (word, later) -> case divMod (word * count) outcomes of
    (n, rest) -> if rest < outcomes `mod` count then scaled draw outcomes count later else (n, later)

-- | A number between two bounds in either order, given how to draw one from 0 to a limit.
between :: Integral a => (Integer -> Draw g Integer) -> (a, a) -> Draw g a
between draw (one, other) gen
  | low == high = (one, gen)
  | otherwise = case draw (high - low) gen of (n, later) -> converted (low + n, later)
  where
    !low = min (toInteger one) (toInteger other)
    !high = max (toInteger one) (toInteger other)

narrowRange, smallRange, wideRange :: (Integral a, RandomGen g) => (a, a) -> Draw g a
narrowRange = between (\limit -> scaled bits32 0x100000000 (limit + 1))
smallRange = between (upTo bits32)
wideRange = between (\limit -> if limit <= wordMask then upTo bits64 limit else huge limit)
  where
    huge limit = let count = wordsIn (limit + 1) in scaled (several count 0) (2 ^ (64 * count)) (limit + 1)
    wordsIn n = length (takeWhile (> 0) (iterate (`primIntegerShiftR` 64) n))
    several 0 n gen = (n, gen)
    several count n gen = case bits64 gen of (word, later) -> several (count - 1) (primIntegerShiftL n 64 + word) later

-- | From 0 to 1, both included.
unitDouble :: RandomGen g => Draw g Double
unitDouble = giving (`primDoubleFromRatio` (wordMask + 1)) . bits64

unitFloat :: RandomGen g => Draw g Float
unitFloat = giving (\word -> fromInteger word / 0xFFFFFFFF) . bits32

blend :: RealFloat a => Draw g a -> (a, a) -> Draw g a
blend unit (low, high) gen
  | low == high = (low, gen)
  | isInfinite low || isInfinite high = (low + high, gen)
  | otherwise = giving (\share -> share * low + (1 - share) * high) (unit gen)

-- * Uniform distributions

-- | A generator that is kept in a monad. Those of the libraries all hold a pure one, and so have 'drawing'.
class Monad m => StatefulGen g m where
  uniformWord32R :: Word32 -> g -> m Word32
  uniformWord64R :: Word64 -> g -> m Word64
  uniformWord8 :: g -> m Word8
  uniformWord16 :: g -> m Word16
  uniformWord32 :: g -> m Word32
  uniformWord64 :: g -> m Word64
  drawing :: (forall r. RandomGen r => Draw r a) -> g -> m a
  uniformWord32R limit = drawing (genWord32R limit)
  uniformWord64R limit = drawing (genWord64R limit)
  uniformWord8 = drawing genWord8
  uniformWord16 = drawing genWord16
  uniformWord32 = drawing genWord32
  uniformWord64 = drawing genWord64
  drawing _ _ = primAbsent "a number of a program's own instance of `StatefulGen` of `System.Random.Stateful`"

-- | Turns the monadic method of a program's own instance into the pure one.
newtype Drawing r a = Drawing {drawn :: Draw r a}

instance Functor (Drawing r) where fmap f (Drawing draw) = Drawing (giving f . draw)
instance Applicative (Drawing r) where { pure = Drawing . (,); Drawing f <*> Drawing x = Drawing (f `andThen` x) }
instance Monad (Drawing r) where Drawing draw >>= next = Drawing (\gen -> case draw gen of (x, later) -> drawn (next x) later)
instance RandomGen r => StatefulGen () (Drawing r) where drawing draw () = Drawing draw

class Uniform a where
  uniformM :: StatefulGen g m => g -> m a
  anyValue :: RandomGen g => Draw g a
  default uniformM :: (StatefulGen g m, Generic a) => g -> m a
  uniformM _ = primAbsent "the generic default of `uniformM` of `System.Random.Stateful`"
  anyValue = drawn (uniformM ())

class UniformRange a where
  {-# MINIMAL uniformRM | valueIn #-}
  uniformRM :: StatefulGen g m => (a, a) -> g -> m a
  valueIn :: RandomGen g => (a, a) -> Draw g a
  uniformRM bounds = drawing (valueIn bounds)
  valueIn bounds = drawn (uniformRM bounds ())

uniform :: (RandomGen g, Uniform a) => g -> (a, g)
uniform = anyValue

uniformR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
uniformR = valueIn

instance Uniform () where { uniformM = drawing anyValue; anyValue gen = ((), gen) }
instance Uniform Bool where { uniformM = drawing anyValue; anyValue = giving odd . genWord8 }
instance Uniform Char where { uniformM = drawing anyValue; anyValue = valueIn (minBound, maxBound) }
instance Uniform Int where { uniformM = drawing anyValue; anyValue = converted . genWord64 }
instance Uniform Int8 where { uniformM = drawing anyValue; anyValue = converted . genWord8 }
instance Uniform Int16 where { uniformM = drawing anyValue; anyValue = converted . genWord16 }
instance Uniform Int32 where { uniformM = drawing anyValue; anyValue = converted . genWord32 }
instance Uniform Int64 where { uniformM = drawing anyValue; anyValue = converted . genWord64 }
instance Uniform Word where { uniformM = drawing anyValue; anyValue = converted . genWord64 }
instance Uniform Word8 where { uniformM = drawing anyValue; anyValue = genWord8 }
instance Uniform Word16 where { uniformM = drawing anyValue; anyValue = genWord16 }
instance Uniform Word32 where { uniformM = drawing anyValue; anyValue = genWord32 }
instance Uniform Word64 where { uniformM = drawing anyValue; anyValue = genWord64 }

instance UniformRange () where valueIn _ = anyValue
instance UniformRange Bool where valueIn (low, high) = if low == high then (,) low else anyValue
instance UniformRange Char where valueIn (low, high) = giving toEnum . narrowRange (fromEnum low, fromEnum high)
instance UniformRange Int where valueIn = between (upTo bits64)
instance UniformRange Int8 where valueIn = smallRange
instance UniformRange Int16 where valueIn = smallRange
instance UniformRange Int32 where valueIn = smallRange
instance UniformRange Int64 where valueIn = wideRange
instance UniformRange Word where valueIn = wideRange
instance UniformRange Word8 where valueIn = narrowRange
instance UniformRange Word16 where valueIn = narrowRange
instance UniformRange Word32 where valueIn = narrowRange
instance UniformRange Word64 where valueIn = wideRange
instance UniformRange Integer where valueIn = wideRange
instance UniformRange Natural where valueIn = wideRange
instance UniformRange Double where valueIn = blend unitDouble
instance UniformRange Float where valueIn = blend unitFloat

-- * Random values

class Random a where
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  random :: RandomGen g => g -> (a, g)
  randomRs :: RandomGen g => (a, a) -> g -> [a]
  randoms :: RandomGen g => g -> [a]
  default randomR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
  default random :: (RandomGen g, Uniform a) => g -> (a, g)
  randomR = valueIn
  random = anyValue
  randomRs bounds = stream (randomR bounds)
  randoms = stream random

stream :: Draw g a -> g -> [a]
stream draw gen = case draw gen of (!x, later) -> x : stream draw later

instance Random Bool
instance Random Char
instance Random Int
instance Random Int8
instance Random Int16
instance Random Int32
instance Random Int64
instance Random Word
instance Random Word8
instance Random Word16
instance Random Word32
instance Random Word64
instance Random Integer where random = giving (toInteger :: Int -> Integer) . anyValue
instance Random Double where random = giving (1 -) . unitDouble
instance Random Float where random = giving (1 -) . unitFloat

-- * Tuples

infixl 4 `andThen`

andThen :: Draw g (a -> b) -> Draw g a -> Draw g b
andThen first second gen = case first gen of (f, later) -> giving f (second later)

instance (Uniform a, Uniform b) => Uniform (a, b) where
  uniformM = drawing anyValue
  anyValue = (,) (,) `andThen` anyValue `andThen` anyValue

instance (Uniform a, Uniform b, Uniform c) => Uniform (a, b, c) where
  uniformM = drawing anyValue
  anyValue = (,) (,,) `andThen` anyValue `andThen` anyValue `andThen` anyValue

instance (Uniform a, Uniform b, Uniform c, Uniform d) => Uniform (a, b, c, d) where
  uniformM = drawing anyValue
  anyValue = (,) (,,,) `andThen` anyValue `andThen` anyValue `andThen` anyValue `andThen` anyValue

instance (Random a, Random b) => Random (a, b) where
  randomR ((a, b), (a', b')) = (,) (,) `andThen` randomR (a, a') `andThen` randomR (b, b')
  random = (,) (,) `andThen` random `andThen` random

instance (Random a, Random b, Random c) => Random (a, b, c) where
  randomR ((a, b, c), (a', b', c')) = (,) (,,) `andThen` randomR (a, a') `andThen` randomR (b, b') `andThen` randomR (c, c')
  random = (,) (,,) `andThen` random `andThen` random `andThen` random

instance (Random a, Random b, Random c, Random d) => Random (a, b, c, d) where
  randomR ((a, b, c, d), (a', b', c', d')) =
    (,) (,,,) `andThen` randomR (a, a') `andThen` randomR (b, b') `andThen` randomR (c, c') `andThen` randomR (d, d')
  random = (,) (,,,) `andThen` random `andThen` random `andThen` random `andThen` random

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e) => Uniform (a, b, c, d, e) where
  uniformM = drawing anyValue
  anyValue = giving (\(a, (b, c, d, e)) -> (a, b, c, d, e)) . anyValue

instance (Random a, Random b, Random c, Random d, Random e) => Random (a, b, c, d, e) where
  randomR (low, high) = giving (\(a, (b, c, d, e)) -> (a, b, c, d, e)) . randomR (nested low, nested high)
    where
      nested (a, b, c, d, e) = (a, (b, c, d, e))
  random = giving (\(a, (b, c, d, e)) -> (a, b, c, d, e)) . random

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f) => Uniform (a, b, c, d, e, f) where
  uniformM = drawing anyValue
  anyValue = giving (\(a, (b, c, d, e, f)) -> (a, b, c, d, e, f)) . anyValue

instance (Random a, Random b, Random c, Random d, Random e, Random f) => Random (a, b, c, d, e, f) where
  randomR (low, high) = giving (\(a, (b, c, d, e, f)) -> (a, b, c, d, e, f)) . randomR (nested low, nested high)
    where
      nested (a, b, c, d, e, f) = (a, (b, c, d, e, f))
  random = giving (\(a, (b, c, d, e, f)) -> (a, b, c, d, e, f)) . random

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f, Uniform g) =>
  Uniform (a, b, c, d, e, f, g) where
  uniformM = drawing anyValue
  anyValue = giving (\(a, (b, c, d, e, f, g)) -> (a, b, c, d, e, f, g)) . anyValue

instance (Random a, Random b, Random c, Random d, Random e, Random f, Random g) =>
  Random (a, b, c, d, e, f, g) where
  randomR (low, high) = giving (\(a, (b, c, d, e, f, g)) -> (a, b, c, d, e, f, g)) . randomR (nested low, nested high)
    where
      nested (a, b, c, d, e, f, g) = (a, (b, c, d, e, f, g))
  random = giving (\(a, (b, c, d, e, f, g)) -> (a, b, c, d, e, f, g)) . random

-- * The global generator

-- | It starts from the seed of the run.
global :: IORef StdGen
global = unsafePerformIO (primSeed >>= newIORef . mkStdGen)

getStdGen, newStdGen, initStdGen :: MonadIO m => m StdGen
getStdGen = liftIO (readIORef global)
newStdGen = getStdRandom (\gen -> case split gen of (kept, given) -> (given, kept))
initStdGen = newStdGen

setStdGen :: MonadIO m => StdGen -> m ()
setStdGen = liftIO . writeIORef global

getStdRandom :: MonadIO m => (StdGen -> (a, StdGen)) -> m a
getStdRandom draw = liftIO $ do
  gen <- readIORef global
  case draw gen of (x, !later) -> writeIORef global later >> return x

randomIO :: (Random a, MonadIO m) => m a
randomIO = getStdRandom random

randomRIO :: (Random a, MonadIO m) => (a, a) -> m a
randomRIO = getStdRandom . randomR
