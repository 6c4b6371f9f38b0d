-- | The Report's list library.
module List (module Data.List, genericLength) where

import Data.List hiding (foldl', foldl1', genericLength, isInfixOf)
import qualified Data.List as General

genericLength :: Integral a => [b] -> a
genericLength = General.genericLength
