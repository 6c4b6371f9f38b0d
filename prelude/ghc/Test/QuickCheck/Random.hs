-- | The generator that QuickCheck draws from.
module Test.QuickCheck.Random (QCGen (..), mkQCGen, newQCGen, Splittable (..), integerVariant) where

import System.Random
import Thih.Random.SplitMix

newtype QCGen = QCGen SMGen

instance Show QCGen where
  showsPrec precedence (QCGen gen) = showsPrec precedence gen

instance Read QCGen where
  readsPrec precedence text = [(QCGen gen, rest) | (gen, rest) <- readsPrec precedence text]

instance RandomGen QCGen where
  next = word
  genWord32 = word
  genWord64 = word
  split (QCGen gen) = case splitMix gen of (one, other) -> (QCGen one, QCGen other)

word :: Num a => QCGen -> (a, QCGen)
word (QCGen gen) = case nextWord gen of (n, later) -> (fromInteger n, QCGen later)

mkQCGen :: Int -> QCGen
mkQCGen = QCGen . seeded

newQCGen :: IO QCGen
newQCGen = mkQCGen <$> randomIO

class Splittable a where
  left, right :: a -> a

instance Splittable QCGen where
  left = fst . split
  right = snd . split

-- | Splits along the sign of the number and then its Elias gamma code, so that no path starts another.
integerVariant :: Splittable a => Integer -> a -> a
integerVariant n gen = foldl (\ !current turn -> if turn then right current else left current) gen ((n < 1) : code)
  where
    code = map (const False) (tail digits) ++ digits
    digits = reverse (map odd (takeWhile (> 0) (iterate (`div` 2) (if n < 1 then 1 - n else n))))
