{-# LANGUAGE TypeFamilies #-}

-- | The class of overloaded string literals.
module Thih.String where

import Thih.Primitive

class IsString a where
  fromString :: String -> a

-- The head matches every list, so that @length "abc"@ still knows its element type.
instance a ~ Char => IsString [a] where
  fromString text = text
