-- | The Report's list library.
module List (module Data.List) where

import Data.List hiding (foldl', foldl1', isInfixOf)
