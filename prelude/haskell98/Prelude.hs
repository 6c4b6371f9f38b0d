-- | The Prelude of the Haskell 98 Report.
module Prelude
  ( module Thih.Standard
  , Functor (..), Monad (..), (=<<), mapM, mapM_, sequence, sequence_, catch
  , foldr, foldl, foldr1, foldl1, null, length, elem, notElem, maximum, minimum, sum, product
  , and, or, any, all, concat, concatMap
  ) where

import Thih.Foldable
import Thih.Monad
import Thih.Standard
