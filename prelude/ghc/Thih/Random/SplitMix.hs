-- | The SplitMix generator of Steele, Lea and Flood (2014), on which all random values rest.
--
-- A word is an Integer below 2^64, since that is the cheapest number to compute with.
module Thih.Random.SplitMix (SMGen (..), seeded, nextWord, splitMix, upTo, maskFor, wordMask) where

import Thih.Primitive

-- | A counter, and the odd step by which it advances.
data SMGen = SMGen !Integer !Integer
  deriving (Eq, Show, Read)

wordMask :: Integer
wordMask = 0xFFFFFFFFFFFFFFFF

wrap :: Integer -> Integer
wrap n = primIntegerAnd n 0xFFFFFFFFFFFFFFFF

xorShift :: Int -> Integer -> Integer
xorShift distance n = primIntegerXor n (primIntegerShiftR n distance)

scramble :: Integer -> Integer
scramble n = xorShift 33 (wrap (0xC4CEB9FE1A85EC53 * xorShift 33 (wrap (0xFF51AFD7ED558CCD * xorShift 33 n))))

-- | A step whose bits change often enough.
stepFrom :: Integer -> Integer
stepFrom n = if primIntegerPopCount (xorShift 1 step) < 24 then primIntegerXor step 0xAAAAAAAAAAAAAAAA else step
  where
    !step = primIntegerOr 1 (xorShift 31 (wrap (0x94D049BB133111EB * xorShift 27 (wrap (0xBF58476D1CE4E5B9 * xorShift 30 n)))))

seeded :: Int -> SMGen
seeded seed = SMGen (scramble (wrap (toInteger seed))) (stepFrom (wrap (toInteger seed + 0x9E3779B97F4A7C15)))

nextWord :: SMGen -> (Integer, SMGen)
nextWord (SMGen counter step) = let !later = wrap (counter + step); !word = scramble later in (word, SMGen later step)

splitMix :: SMGen -> (SMGen, SMGen)
splitMix (SMGen counter step) = (SMGen twice step, SMGen (scramble (wrap (counter + step))) (stepFrom twice))
  where
    !twice = wrap (counter + step + step)

-- | The least row of ones that is no less than the number.
maskFor :: Integer -> Integer
maskFor limit = go 1
  where
    go mask = if mask >= limit then mask else go (mask + mask + 1)

-- | A number from 0 to the limit. It takes as many bits as the limit has, until they are few enough.
upTo :: (g -> (Integer, g)) -> Integer -> g -> (Integer, g)
upTo draw limit = attempt
  where
    mask = maskFor limit
    attempt gen = case draw gen of
      (word, later) -> let !n = primIntegerAnd word mask in if n > limit then attempt later else (n, later)
