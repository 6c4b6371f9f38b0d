-- | The class Num, under Eq and Show.
module Thih.Num where

import Thih.Compare
import Thih.Primitive
import Thih.Show

infixl 7 *
infixl 6 +, -

class (Eq a, Show a) => Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x
