-- | The class of types that index an array.
module Thih.Ix where

import Thih.Base
import Thih.Compare
import Thih.Enum
import Thih.Num
import Thih.Number
import Thih.Primitive
import Thih.Show

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  rangeSize bounds@(_, high) = if inRange bounds high then index bounds high + 1 else 0

isBetween :: Ord a => (a, a) -> a -> Bool
isBetween (low, high) i = low <= i && i <= high

-- | Stops because an index of the named type is out of range.
badIndex :: Show a => String -> (a, a) -> a -> b
badIndex typeName (low, high) i =
  error ("Ix{" ++ typeName ++ "}.index: Index (" ++ shows i (") out of range (" ++ bounds ")"))
  where
    bounds = showCommas '(' ')' [shows low, shows high]

-- | The method 'index' for an enumeration with the given name.
enumIndex :: (Ord a, Enum a, Show a) => String -> (a, a) -> a -> Int
enumIndex typeName bounds@(low, _) i
  | isBetween bounds i = fromEnum i - fromEnum low
  | otherwise = badIndex typeName bounds i

instance Ix Int where
  range (low, high) = [low .. high]
  index (low, high) i = if low <= i && i <= high then i - low else badIndex "Int" (low, high) i
  inRange (low, high) i = low <= i && i <= high

instance Ix Integer where
  range (low, high) = [low .. high]
  index = enumIndex "Integer"
  inRange = isBetween
