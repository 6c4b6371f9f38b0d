-- | Pseudo-random values. A generator gives the same values as that of random 1.2.
module System.Random
  ( RandomGen (..), StdGen, mkStdGen, Random (..), Uniform, UniformRange, uniform, uniformR
  , getStdGen, setStdGen, newStdGen, initStdGen, getStdRandom, randomIO, randomRIO
  ) where

import Thih.Random.Generators
