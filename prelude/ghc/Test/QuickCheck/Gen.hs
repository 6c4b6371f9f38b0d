-- | Generators of test data.
module Test.QuickCheck.Gen
  ( Gen (..), generate, sample, sample', variant, sized, getSize, resize, scale
  , choose, chooseAny, chooseEnum, chooseInt, chooseInteger, chooseBoundedIntegral, chooseInt64, chooseWord64, chooseUpTo
  , suchThat, suchThatMap, suchThatMaybe, oneof, frequency, elements, growingElements, sublistOf, shuffle
  , listOf, listOf1, vectorOf, infiniteListOf
  ) where

import Control.Monad
import Control.Monad.Fix
import Data.Int
import Data.List (sortOn)
import Data.Maybe
import Data.Word
import System.Random
import Test.QuickCheck.Random
import Thih.Random.SplitMix

-- | A value from a seed and a size.
newtype Gen a = MkGen {unGen :: QCGen -> Int -> a}

instance Functor Gen where
  fmap f (MkGen make) = MkGen (\seed size -> f (make seed size))

instance Applicative Gen where
  pure x = MkGen (\_ _ -> x)
  (<*>) = ap
  _ *> second = second
  first <* _ = first

-- Each side has its own half of the seed, so a value may be infinite.
instance Monad Gen where
  MkGen make >>= continue = MkGen $ \(QCGen seed) size -> case splitMix seed of
    (one, other) -> unGen (continue (make (QCGen one) size)) (QCGen other) size
  (>>) = (*>)

instance MonadFix Gen where
  mfix f = MkGen (\seed size -> fix (\x -> unGen (f x) seed size))

misuse :: String -> a
misuse = error . ("QuickCheck." ++)

-- * Running

generate :: Gen a -> IO a
generate gen = (\seed -> unGen gen seed 30) <$> newQCGen

sample' :: Gen a -> IO [a]
sample' gen = generate (mapM (`resize` gen) [0, 2 .. 20])

sample :: Show a => Gen a -> IO ()
sample gen = sample' gen >>= mapM_ print

-- * Seeds and sizes

variant :: Integral n => n -> Gen a -> Gen a
variant n (MkGen make) = MkGen (\seed -> make $! integerVariant (toInteger n) seed)

sized :: (Int -> Gen a) -> Gen a
sized f = MkGen (\seed size -> unGen (f size) seed size)

getSize :: Gen Int
getSize = MkGen (\_ size -> size)

resize :: Int -> Gen a -> Gen a
resize size gen
  | size < 0 = error "Test.QuickCheck.resize: negative size"
  | otherwise = MkGen (\seed _ -> unGen gen seed size)

scale :: (Int -> Int) -> Gen a -> Gen a
scale f gen = sized (\size -> resize (f size) gen)

-- * Numbers

choose :: Random a => (a, a) -> Gen a
choose bounds = MkGen (\seed _ -> fst (randomR bounds seed))

chooseAny :: Random a => Gen a
chooseAny = MkGen (\seed _ -> fst (random seed))

chooseInteger :: (Integer, Integer) -> Gen Integer
chooseInteger (low, high)
  | high < low = chooseInteger (high, low)
  | high - low > wordMask = choose (low, high)
  | otherwise = MkGen (\(QCGen seed) _ -> low + fst (draw (fst (splitMix seed))))
  where
    draw = upTo nextWord (high - low)

chooseIntegral :: Integral a => (a, a) -> Gen a
chooseIntegral (low, high) = fromInteger <$> chooseInteger (toInteger low, toInteger high)

chooseBoundedIntegral :: (Bounded a, Integral a) => (a, a) -> Gen a
chooseBoundedIntegral = chooseIntegral

chooseInt :: (Int, Int) -> Gen Int
chooseInt = chooseIntegral

chooseInt64 :: (Int64, Int64) -> Gen Int64
chooseInt64 = chooseIntegral

chooseWord64 :: (Word64, Word64) -> Gen Word64
chooseWord64 = chooseIntegral

chooseUpTo :: Word64 -> Gen Word64
chooseUpTo limit = MkGen (\(QCGen seed) _ -> fromInteger (fst (upTo nextWord (toInteger limit) seed)))

chooseEnum :: Enum a => (a, a) -> Gen a
chooseEnum (low, high) = toEnum <$> chooseInt (fromEnum low, fromEnum high)

-- * Filters

suchThat :: Gen a -> (a -> Bool) -> Gen a
suchThat gen wanted = suchThatMaybe gen wanted >>= maybe (scale (+ 1) (suchThat gen wanted)) return

suchThatMap :: Gen a -> (a -> Maybe b) -> Gen b
suchThatMap gen f = fromJust <$> suchThat (f <$> gen) isJust

-- | Tries each size from the present one to its double.
suchThatMaybe :: Gen a -> (a -> Bool) -> Gen (Maybe a)
suchThatMaybe gen wanted = sized (\size -> foldr attempt (return Nothing) [size .. 2 * size])
  where
    attempt size larger = resize size gen >>= \x -> if wanted x then return (Just x) else larger

-- * Choices

oneof :: [Gen a] -> Gen a
oneof [] = misuse "oneof used with empty list"
oneof gens = join (elements gens)

frequency :: [(Int, Gen a)] -> Gen a
frequency weighted
  | null weighted = misuse "frequency used with empty list"
  | any (< 0) weights = misuse "frequency: negative weight"
  | all (== 0) weights = misuse "frequency: all weights were zero"
  | otherwise = chooseInt (1, sum weights) >>= \n -> head [gen | (reach, (_, gen)) <- reaches, n <= reach]
  where
    weights = map fst weighted
    reaches = zip (scanl1 (+) weights) weighted

elements :: [a] -> Gen a
elements [] = misuse "elements used with empty list"
elements items = (items !!) <$> chooseInt (0, length items - 1)

-- | From a start of the list that grows with the logarithm of the size, and is all of it at size 100.
growingElements :: [a] -> Gen a
growingElements [] = misuse "growingElements used with empty list"
growingElements items = sized (\size -> elements (take (max 1 (share size)) items))
  where
    share size = (magnitude size + 1) * length items `div` magnitude 100
    magnitude n = round (log (fromIntegral (max 1 (n :: Int)) :: Double))

-- * Lists

sublistOf :: [a] -> Gen [a]
sublistOf = filterM (\_ -> chooseEnum (False, True))

shuffle :: [a] -> Gen [a]
shuffle items = do
  places <- vectorOf (length items) (chooseInt (minBound, maxBound))
  return (map snd (sortOn fst (zip places items)))

listOf, listOf1, infiniteListOf :: Gen a -> Gen [a]
listOf gen = sized (\size -> chooseInt (0, size) >>= (`vectorOf` gen))
listOf1 gen = sized (\size -> chooseInt (1, max 1 size) >>= (`vectorOf` gen))
infiniteListOf gen = MkGen (\(QCGen seed) -> draws gen (-1) seed)

vectorOf :: Int -> Gen a -> Gen [a]
vectorOf count gen = MkGen (\(QCGen seed) -> draws gen (max 0 count) seed)

-- | What 'replicateM' would give, without its closures. A negative count never runs out.
draws :: Gen a -> Int -> SMGen -> Int -> [a]
draws _ 0 _ _ = []
draws gen count seed size = case splitMix seed of
  (one, other) -> unGen gen (QCGen one) size : draws gen (count - 1) (fst (splitMix other)) size
